#!/bin/sh
# Runs the suite, proves the model and audits the proof. Everything that it writes is in results/.
# Without tpnverify on the PATH it builds one, which needs the .NET 10 SDK, and the git URL of TpnVerify in TPNVERIFY_GIT.
# TPNVERIFY_REF names the tag or commit to build: set it to the one that you have qualified.
set -eu
cd "$(dirname "$0")"

if ! command -v tpnverify > /dev/null; then
  build=$(mktemp -d)
  trap 'rm -rf "$build"' EXIT
  git clone --quiet -- "${TPNVERIFY_GIT:?set it to the git URL of TpnVerify}" "$build/source"
  git -C "$build/source" checkout --quiet "${TPNVERIFY_REF:-HEAD}" --
  dotnet pack "$build/source/src/TpnVerify.Cli" --disable-build-servers -o "$build/package"
  dotnet tool install --tool-path "$build/bin" --source "$build/package" TpnVerify.Cli
  PATH="$build/bin:$PATH"
fi

# A failing step does not stop the others, so that the report shows the counterexample.
status=0
mkdir -p results
rm -f results/model.cert
tpnverify regress suite.json --junit results/suite.xml || status=$?
tpnverify check model.htpn --certificate results/model.cert --report results/report || status=$?
tpnverify audit results/model.cert --model model.htpn > results/audit.txt || status=$?
cat results/audit.txt
exit $status
