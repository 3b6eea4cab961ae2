providers:
  main:
    type: va
    api_key: "${VA_API_KEY}"
    replay: recordings/va    # remove this line to call the real service
