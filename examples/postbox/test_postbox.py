from gateway.testing.contract import SECRET, AdapterContract

MATCH = {"lines": ["Lindenweg 4"], "town": "Bonn", "zip": "53111", "country": "DE", "score": 0.99}


class TestPostbox(AdapterContract):
    provider = {"type": "postbox", "api_key": SECRET}
    address = "Lindenweg 4, 53111 Bonn, Germany"
    confirmed = {"body": {"matches": [MATCH]}}
    ambiguous = {"body": {"matches": [{**MATCH, "score": 0.4}]}}
    not_found = {"body": {"matches": []}}
    bad_key = {"status": 401, "body": {"error": "BAD_KEY"}}
