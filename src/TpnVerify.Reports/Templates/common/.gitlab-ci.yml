# Needs a runner with the .NET 10 SDK, and the CI variables that ci.sh describes.
models:
  script: sh ci.sh
  artifacts:
    when: always
    paths: [results]
    reports:
      junit: results/suite.xml
