providers:
  main:
    type: mef
    base_url: https://seller.example/mefApi/sonata/geographicAddressManagement/v7
    replay: recordings/mef    # remove this line to call the real service
