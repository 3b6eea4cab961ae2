"""Reads the `messages` of a reply, which say more than its HTTP status does."""

from typing import Any, NamedTuple

from gateway.adapter import Codes, Response, is_failure, issue, status_error
from gateway.model import ErrorCode, GatewayError, Issue, Severity
from gateway.tables import table

CODES = Codes("va")
_PARTLY_CHECKED = "ADDRVAL207"
# Any other status comes from the gateway in front of the service, which never saw the address.
_SERVICE_STATUSES = (400, 404, 422, 500)


class Message(NamedTuple):
    row: str | None
    """Its name in the table of codes, if it has one."""
    provider_code: str | None
    severity: str

    @property
    def is_error(self) -> bool:
        return self.severity in ("ERROR", "FATAL")

    @property
    def code(self) -> ErrorCode | None:
        return CODES.unified(self.row)

    def issue(self) -> Issue | None:
        if self.row is None:
            if not self.is_error:
                return None
            text = "VA reports an error that this version does not know"
            return issue(ErrorCode.LOW_CONFIDENCE, text, provider_code=self.provider_code)
        if self.row == _PARTLY_CHECKED:  # it is a failed call unless a match came with it
            text = CODES.rows[self.row]["message"]
            return issue(ErrorCode.STREET_NOT_VERIFIED, text, provider_code=self.row, severity=Severity.WARNING)
        return CODES.issue(self.row).model_copy(update={"provider_code": self.provider_code})

    def error(self, response: Response) -> GatewayError:
        error = CODES.error(response, self.row or self.provider_code)
        if self.row in ("UniqueZipCode", "DomesticProvinceCheck"):
            error.provider_code = "ADDRVAL115"
        return error


def read(body: Any) -> list[Message]:
    listed = body.get("messages") if isinstance(body, dict) else None
    if not listed:
        return []
    return [_message(each) for each in (listed if isinstance(listed, list) else [listed]) if isinstance(each, dict)]


def _message(data: dict[str, Any]) -> Message:
    code, key = (str(data.get(name) or "").strip() for name in ("code", "key"))
    names = (key.removeprefix("address."), code, table("va")["keys"].get(key))
    row = next((name for name in names if name in CODES.rows), None)
    return Message(row, code or row or key or None, str(data.get("severity")).upper())


def check(response: Response) -> None:
    """Raise unless the reply is a success or judges the address. A failure can come inside a 200 or a 400."""
    body = response.json() if response.is_success else response.json_or_none()
    messages = read(body)
    if not (response.is_success or response.status in _SERVICE_STATUSES):
        raise status_error(response, messages[0].provider_code if messages else None)
    if not messages:
        if not response.is_success:
            raise status_error(response)
        return
    match = body.get("address") or body.get("candidateAddresses")
    has_match = bool(match.get("confidence") if isinstance(match, dict) else match)
    failures = [
        each
        for each in messages
        if each.code and is_failure(each.code) and not (each.row == _PARTLY_CHECKED and has_match)
    ]
    if failures:
        errors = [each.error(response) for each in failures]
        raise next((error for error in errors if error.retryable), errors[0])
    if not response.is_success and not any(each.row for each in messages):
        raise status_error(response, messages[0].provider_code)
