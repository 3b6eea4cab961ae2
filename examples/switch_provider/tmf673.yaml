providers:
  main:
    type: tmf673
    base_url: https://carrier.example/tmf-api/geographicAddressManagement/v5
    replay: recordings/tmf673    # remove this line to call the real service
