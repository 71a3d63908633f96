# Needs the repository variables that ci.sh describes.
name: models
on: [push, pull_request]
jobs:
  models:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: sh ci.sh
        env:
          TPNVERIFY_GIT: ${{ vars.TPNVERIFY_GIT }}
          TPNVERIFY_REF: ${{ vars.TPNVERIFY_REF }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results
          path: results
