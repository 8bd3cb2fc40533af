"""The setting to propose for a limiter, and how well a range suits it."""

from dataclasses import dataclass
from decimal import Decimal
from math import inf

from app.engine.sizing.duty import Duty, once_per_duty
from app.engine.sizing.formulas import exact, round_up
from app.engine.sizing.product import Product

_ZERO = Decimal(0)


@dataclass(frozen=True, slots=True)
class Aim:
    """In Nm, whatever the range."""

    need: Decimal
    #: The need rounded up, kept within the machine's limit.
    wanted: Decimal
    #: A setting above this trips late.
    latest: Decimal

    def setting(self, product: Product) -> Decimal:
        """As near to the wanted one as the range allows."""
        if (span := product.range_nm) and span.low and span.high:
            return min(max(self.wanted, Decimal(span.low)), Decimal(span.high))
        return self.wanted

    def misfit(self, product: Product) -> tuple[Decimal, Decimal, Decimal]:
        """How far the range falls short, trips late, and has the setting off its middle."""
        span, setting = product.range_nm, self.setting(product)
        if not (span and span.low and span.high):
            return _ZERO, _ZERO, _ZERO
        short, late = max(_ZERO, self.need - setting), max(_ZERO, setting - self.latest)
        return short, late, abs(setting - (Decimal(span.low) + Decimal(span.high)) / 2)


@once_per_duty
def aim_for(duty: Duty, need_nm: float) -> Aim:
    need, rounded = exact(need_nm), round_up(need_nm)
    most = duty.number("max_allowed_torque_nm") or inf
    capped = min(rounded, exact(most))
    return Aim(need, capped if most >= need_nm else rounded, max(need, capped))
