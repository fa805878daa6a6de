"""What the capacity, the repair, the tightening and the parts read of a joint, which in turn imports them."""

from collections.abc import Sequence
from typing import Protocol

from flangedb.joints.dimensions import WholeJoint
from flangedb.joints.inputs import JointInput
from flangedb.rules.core import Result


class Judged(Protocol):
    """A joint that has been through its checks."""

    @property
    def ok(self) -> bool: ...
    @property
    def whole(self) -> WholeJoint: ...
    @property
    def calculations(self) -> Sequence[Result]: ...
    @property
    def model(self) -> JointInput: ...
