# The two example plugins together, once this folder is built: lode mine --pipeline custom.yaml
version: 1
plugin-path: [build]
input: drugs.csv
support: 25%
stages:
  extend: augmentation
  check: [{max-degree: {limit: 2}}]
