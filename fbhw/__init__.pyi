from .errors import InputError as InputError
from .fitting.words import realise as realise
from .flow.build import build as build
from .flow.compare import compare as compare
from .flow.design import design_bank as design_bank
from .flow.export import export as export
from .flow.plot import plot as plot
from .flow.run import run as run
from .flow.run import run_array as run_array
from .flow.study import study as study
from .flow.synth import synth as synth
from .flow.verify import verify as verify
from .hdl.axi import AxiCore as AxiCore
from .hdl.core import Core as Core
from .modulation.model import FloatModel as FloatModel
from .modulation.model import analyse as analyse
from .modulation.model import synthesise as synthesise
from .plan.model import IntegerModel as IntegerModel
from .spec import Spec as Spec
from .spec import read_spec as read_spec
from .spec import spec_from_mapping as spec_from_mapping
from .store.folder import open_build as open_build

__version__: str
