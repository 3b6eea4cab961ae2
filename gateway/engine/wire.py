"""What the transports share: where a request goes, how a reply is read, and what a broken exchange means."""

import logging
import ssl
import zlib
from collections.abc import Iterable
from contextvars import ContextVar
from functools import cache, cached_property, lru_cache
from importlib import import_module
from urllib.request import getproxies, proxy_bypass

import httpx

from gateway.adapter import HttpSettings, Response
from gateway.adapter.settings import CertificateAuth, is_loopback
from gateway.model import BadResponseError, ConfigError, GatewayError, GatewayTimeoutError, UnavailableError

from .effects import Send

MAX_REPLY = 10_000_000
TRANSPORT_ERRORS = (httpx.TransportError, OSError)

exchange_ends: ContextVar[float | None] = ContextVar("exchange_ends", default=None)
"""When the exchange in progress must end, on the monotonic clock."""

# httpcore's debug log quotes reply headers, which can hold a cookie, a key or an address.
logging.getLogger("httpcore.http11").addFilter(lambda _: exchange_ends.get() is None)


@cache
def _default_context() -> ssl.SSLContext:
    """Loading the certificates is slow, so all clients share them."""
    try:
        return httpx.create_ssl_context()
    except OSError:
        raise ConfigError("SSL_CERT_FILE should name a PEM file of the authorities to trust") from None


def tls_context(settings: HttpSettings) -> ssl.SSLContext | None:
    """The provider's own context, if it has its own certificates."""
    certificates = [each for each in getattr(settings, "auth", ()) if isinstance(each, CertificateAuth)]
    if not (settings.ca_bundle or certificates):
        return None
    key = "ca_bundle"
    try:
        context = (
            ssl.create_default_context(cafile=settings.ca_bundle) if settings.ca_bundle else httpx.create_ssl_context()
        )
        key = "auth"
        for each in certificates:
            context.load_cert_chain(each.cert, each.key, each.password.get_secret_value() if each.password else "")
    except OSError:
        raise ConfigError(
            f"{key}: it should be PEM, with a matching private key and password where one is needed"
        ) from None
    return context


class Origin:
    """A scheme, host and port, with the TLS context and proxy that reach it."""

    def __init__(self, url: str, context: ssl.SSLContext | None) -> None:
        try:
            parsed = httpx.URL(url)
            parsed.raw_host.decode().encode("idna")  # as the socket module will
        except (httpx.InvalidURL, UnicodeError):
            raise ConfigError("the host in `base_url` or `token_url` is not a valid name or IP address") from None
        self.key = (parsed.scheme, parsed.raw_host, parsed.port)
        self.netloc = parsed.netloc.decode()
        self.root = f"{parsed.scheme}://{self.netloc}"
        self.target = parsed.raw_path.decode()
        self._url = parsed
        self._context = context

    @cached_property
    def context(self) -> ssl.SSLContext:
        plain = self._url.scheme == "http"  # its context is never used
        return self._context or (ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT) if plain else _default_context())

    @cached_property
    def proxy(self) -> str | None:
        if is_loopback(self._url.host) or proxy_bypass(self.netloc):
            return None
        proxies = getproxies()
        url = proxies.get(self._url.scheme) or proxies.get("all")
        url = f"http://{url}" if url and "://" not in url else url
        try:
            if url and httpx.Proxy(url).url.scheme.startswith("socks"):
                import_module("socksio")
        except (httpx.InvalidURL, ValueError, ImportError):  # their text quotes the URL, which may hold a password
            raise ConfigError(
                "the proxy in HTTPS_PROXY, HTTP_PROXY or ALL_PROXY should be like http://host:port; SOCKS needs socksio"
            ) from None
        return url

    def target_of(self, href: str) -> str:
        """The path and query of a URL from a reply. Credentials never follow one to another origin."""
        try:
            url = httpx.URL(href)
        except httpx.InvalidURL:
            raise BadResponseError("the reply holds a malformed link") from None
        if (url.scheme, url.raw_host, url.port) != self.key:
            raise BadResponseError("the reply links to another origin than base_url, and is not followed")
        return url.raw_path.decode()


_parsed = lru_cache(maxsize=64)(httpx.URL)


def httpx_request(send: Send) -> httpx.Request:
    url = _parsed(send.origin.root + send.target)
    headers = {"host": send.origin.netloc, **send.headers}
    if send.content is not None:
        headers["content-length"] = str(len(send.content))
    return httpx.Request(send.method, url, headers=headers, stream=httpx.ByteStream(send.content or b""))


class Reply:
    """Collects a reply, and refuses it as soon as it is known to pass `MAX_REPLY`, packed or unpacked."""

    def __init__(self, status: int, headers: Iterable[tuple[bytes, bytes]]) -> None:
        self._status = status
        self._headers = {name.decode("latin-1").lower(): value.decode("latin-1") for name, value in headers}
        self._chunks: list[bytes] = []
        self._size = 0
        length = self._headers.get("content-length", "")
        if length.isdecimal():
            self._limit(int(length[:20]))

    def add(self, chunk: bytes) -> None:
        self._size += len(chunk)
        self._limit(self._size)
        self._chunks.append(chunk)

    def finish(self) -> Response:
        content = b"".join(self._chunks)
        if content and self._headers.get("content-encoding", "").lower() in ("gzip", "deflate"):
            try:
                content = zlib.decompressobj(zlib.MAX_WBITS | 32).decompress(content, MAX_REPLY + 1)
            except zlib.error:
                raise BadResponseError("the reply's compression is damaged", status=self._status) from None
            self._limit(len(content))
        return Response(self._status, self._headers, content)

    def _limit(self, size: int) -> None:
        if size > MAX_REPLY:
            raise BadResponseError(
                f"the reply is larger than the limit of {MAX_REPLY // 10**6} MB", status=self._status
            )


def failure(send: Send, error: BaseException, *, connecting: bool = False) -> GatewayError:
    """Our error for a broken exchange. The library's own text is left out, as it can quote the request or the reply."""
    if connecting or isinstance(error, httpx.ConnectError | httpx.ConnectTimeout | httpx.ProxyError):
        send.connected = False
    if isinstance(error, httpx.TimeoutException | TimeoutError):
        return GatewayTimeoutError(f"{send.origin.netloc} did not answer in time")
    if "CERTIFICATE_VERIFY_FAILED" in str(error):
        untrusted = UnavailableError(
            f"the certificate of {send.origin.netloc} is not trusted; check base_url and ca_bundle"
        )
        untrusted.retryable = False
        return untrusted
    happened = "broke off" if send.connected else "could not be made"
    return UnavailableError(f"the connection to {send.origin.netloc} {happened} ({type(error).__name__})")
