"""Runs an HTTP adapter's flow: each request gets its credentials, its turn, its budget and its retries."""

import json
import logging
from collections.abc import Callable, Generator
from functools import partial
from time import monotonic
from typing import Any, TypeVar
from urllib.parse import quote, urlencode

from gateway.adapter import HttpAdapter, HttpSettings, Request, Response
from gateway.adapter.settings import OAuth2Auth
from gateway.model import BadResponseError, ErrorCode, GatewayError, GatewayTimeoutError, InvalidRequestError

from .auth import Tokens, fixed_headers
from .breaker import Breaker
from .budget import Budget
from .call import Call
from .effects import Blocking, Send, Sleep, Steps
from .limiter import Limiter
from .recordings import Player, Recorder
from .retries import BACKOFF_MAX, is_spent, retry, retry_after
from .secrets import Redactor, secrets_in
from .shared import SharedRedis
from .wire import Origin, tls_context

T = TypeVar("T")

MAX_TARGET = 16_000
_HEADERS = {"accept": "application/json", "accept-encoding": "gzip", "user-agent": "address-gateway"}
_OUTAGES = frozenset({ErrorCode.UNAVAILABLE, ErrorCode.TIMEOUT, ErrorCode.BAD_RESPONSE})
_MISREADINGS = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode

log = logging.getLogger("gateway")


class Remote:
    def __init__(self, adapter: HttpAdapter[Any], redis: SharedRedis | None, account: str) -> None:
        settings: HttpSettings = adapter.settings
        methods = getattr(settings, "auth", ())
        context = tls_context(settings)
        self._adapter = adapter
        self._settings = settings
        self._origin = Origin(settings.base_url, context)
        self._base_path = self._origin.target.rstrip("/")
        self._headers = {
            **_HEADERS,
            **{name.lower(): value.get_secret_value() for name, value in settings.headers.items()},
            **{name.lower(): value for name, value in adapter.credentials().items()},
            **fixed_headers(methods),
        }
        oauth = next((each for each in methods if isinstance(each, OAuth2Auth)), None)
        self._oauth = (Tokens(oauth), Origin(oauth.token_url, context)) if oauth else None

        redactor = Redactor(secrets_in(settings), adapter.secret_pattern)
        self._recorder = Recorder(settings.record, self._base_path, redactor) if settings.record else None
        self._player = Player(settings.replay, self._base_path, redactor) if settings.replay else None
        live = not settings.replay
        self._limiter = Limiter(settings.rate_limit, redis, account) if live else None
        budgeted = live and settings.daily_budget is not None
        self._budget = Budget(settings.daily_budget or 0, redis, account) if budgeted else None
        self._breaker = Breaker(adapter.name, settings.breaker_failures if live else 0, settings.breaker_reset)

        window = min(settings.rate_limit.seconds + 1, 65) if settings.rate_limit else 0
        self.patience = (settings.retries + 1) * settings.timeout + settings.retries * BACKOFF_MAX + window
        """The seconds that it gets when the call has no deadline."""

    def run(self, call: Call, start: Callable[[], Any]) -> Steps[Any]:
        flow = start()
        if not isinstance(flow, Generator):
            return flow
        before, admitted = len(call.attempts), False
        try:
            request = next(flow)
            call.probe, admitted = self._breaker.admit(), True
            while True:
                try:
                    resume, outcome = flow.send, (yield from self._request(call, request))
                except GatewayError as error:
                    call.failed(error)
                    resume, outcome = flow.throw, error  # type: ignore[assignment]
                request = _reading(resume, outcome)
                call.settle()
        except StopIteration as stop:
            call.settle()
            return stop.value
        except GatewayError as error:
            call.failed(error)
            raise
        finally:
            flow.close()
            if admitted:
                self._breaker.report(self._health(call, before), probe=call.probe)

    @staticmethod
    def _health(call: Call, before: int) -> bool | None:
        """Judge by the last try that involved the provider. Our own limits and the caller's faults say nothing."""
        for attempt in reversed(call.attempts[before:]):
            if attempt.sent or attempt.outcome is ErrorCode.UNAVAILABLE:
                return attempt.outcome not in _OUTAGES
            if attempt.outcome is ErrorCode.TIMEOUT and attempt.elapsed:  # while connecting
                return False
        return None

    def _request(self, call: Call, request: Request) -> Steps[Response]:
        if request.delay:
            delay = min(request.delay, 0.02) if self._player else request.delay
            if monotonic() + delay >= call.deadline:
                raise GatewayTimeoutError("the provider had not finished by the deadline")
            yield Sleep(delay)
        try:
            return (yield from self._try(call, request))
        except GatewayError as error:
            if call.probe or not (error.retryable and self._settings.retries):
                raise
            first = error
        return (yield from retry(first, partial(self._try, call, request), self._settings.retries, call.deadline))

    def _try(self, call: Call, request: Request, *, renewing: bool = False) -> Steps[Response]:
        send = self._prepare(call, request)
        budget = self._budget if request.paid else None
        token = slot = response = started = None
        charged = False
        try:
            if self._oauth:
                token = yield from self._oauth[0].get(partial(self._post_form, call, self._oauth[1]), call.deadline)
                send.headers["authorization"] = f"Bearer {token}"
            if budget:
                yield from budget.take()
                charged = True
            if self._limiter:
                slot = yield from self._limiter.wait(call.deadline)
            if monotonic() >= call.deadline:
                raise GatewayTimeoutError("the deadline passed before the request could be sent")
            started = monotonic()
            response = yield from self._send(send)
            _reading(self._adapter.check, response)
        except GatewayError as error:
            sent = started is not None and send.connected and not self._player
            if response is not None:
                error.status = error.status or response.status
                error.retry_after = error.retry_after or retry_after(response.headers)
            refused = not sent or (error.status is not None and error.status < 500 and error.code not in _OUTAGES)
            if not (request.repeatable or refused):
                error.retryable = False
                error.message += "; it may have taken effect, so it was not sent again"
            call.failed(error, started, sent=sent)
            if budget and charged and (refused or (error.status or 0) >= 500):
                yield from budget.give_back()
            if self._limiter and slot and sent:
                yield from self._limiter.settle(slot)
                if error.code is ErrorCode.RATE_LIMITED:
                    yield from self._limiter.pause(error.retry_after)
            if not (self._oauth and token and error.status == 401):
                raise
            self._oauth[0].refused(token)
            if renewing:
                raise
        else:
            call.answered(started, sent=not self._player, status=response.status)
            if self._limiter and slot:
                yield from self._limiter.settle(slot)
                if is_spent(response.headers):
                    yield from self._limiter.pause(retry_after(response.headers))
            return response
        return (yield from self._try(call, request, renewing=True))

    def _prepare(self, call: Call, request: Request) -> Send:
        path = request.path
        target = self._base_path + path if path.startswith("/") else self._origin.target_of(path)
        if request.query and (
            query := {name: _word(value) for name, value in request.query.items() if value is not None}
        ):
            target += ("&" if "?" in target else "?") + urlencode(query, quote_via=quote, errors="replace")
        if len(target) > MAX_TARGET:
            raise InvalidRequestError(f"the request's URL is longer than the limit of {MAX_TARGET:,} characters")
        headers, content = dict(self._headers), None
        if request.json is not None:
            try:
                headers["content-type"], content = "application/json", _encode(request.json).encode()
            except (TypeError, ValueError, RecursionError):
                raise InvalidRequestError("the request holds a value that JSON cannot carry") from None
        if request.headers:
            headers.update({name.lower(): value for name, value in request.headers.items()})
        return Send(self._origin, request.method, target, headers, content, self._settings.timeout, call.deadline)

    def _post_form(self, call: Call, origin: Origin, headers: dict[str, str], form: bytes) -> Steps[Response]:
        return self._send(
            Send(origin, "POST", origin.target, {**_HEADERS, **headers}, form, self._settings.timeout, call.deadline)
        )

    def _send(self, send: Send) -> Steps[Response]:
        if self._player:
            return self._player.answer(send)
        response: Response = yield send
        if self._recorder:
            try:
                yield Blocking(partial(self._recorder.write, send, response))
            except OSError as error:  # the answer is paid for
                log.warning("%s: an exchange could not be recorded: %s", self._adapter.name, error.strerror)
        return response


def _word(value: Any) -> str:
    if isinstance(value, list | tuple):
        return ",".join(map(_word, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def _reading(read: Callable[[Any], T], reply: Any) -> T:
    """Run adapter code on a reply. What it trips over is the reply's fault, and the error's text could quote it."""
    try:
        return read(reply)
    except _MISREADINGS as error:
        message = f"the reply does not have the promised shape ({type(error).__name__})"
    answered = isinstance(reply, Response)
    raise BadResponseError(
        message, status=reply.status if answered else None, raw=reply.json_or_none() if answered else None
    )
