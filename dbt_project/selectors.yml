selectors:
  - name: stored
    description: >-
      The ledger without its views, which counts as a whole build. `gridledger build` takes this
      only when it has checked that the views are those that the last whole build made.
    definition:
      union:
        - resource_type:model
        - exclude:
            - config.materialized:ledger_view
