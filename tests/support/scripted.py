"""A provider that gives scripted replies, through respx."""

import json

import httpx

BASE_URL = "https://provider.test/base"


class Script:
    """Answers with `replies` in order, then repeats the last. `requests` holds what was sent.

    A reply is `{"status", "headers", "body"}`, a whole recording that has one under "response", or an exception.
    """

    def __init__(self, replies):
        self.replies = replies
        self.requests = []

    def __call__(self, request):
        self.requests.append(request)
        reply = self.replies[min(len(self.requests), len(self.replies)) - 1]
        if isinstance(reply, Exception):
            raise reply
        reply = reply.get("response", reply)
        body = reply.get("body")
        content = b"" if body is None else (body if isinstance(body, str) else json.dumps(body)).encode()
        headers = {name: str(value) for name, value in (reply.get("headers") or {}).items()}
        for framing in ("content-length", "content-encoding", "transfer-encoding"):
            headers.pop(framing, None)
        return httpx.Response(reply.get("status", 200), headers=headers, content=content)

    @property
    def bodies(self):
        return [json.loads(request.content or "null") for request in self.requests]
