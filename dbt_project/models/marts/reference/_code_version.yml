models:
  - name: code_version
    description: One row, for the code that built the results.
    columns:
      - name: release
        data_type: varchar
        description: The release of gridledger.
      - name: digest
        data_type: varchar
        description: Changes with any of the ledger's models, macros or seeds, and with the solver.
        data_tests: [not_null, unique]
