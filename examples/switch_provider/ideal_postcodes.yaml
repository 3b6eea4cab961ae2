providers:
  main:
    type: ideal_postcodes
    api_key: "${IDEAL_POSTCODES_API_KEY}"
    replay: recordings/ideal_postcodes    # remove this line to call the real service
