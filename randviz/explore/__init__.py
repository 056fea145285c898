"""Live pictures. Each name in __all__ makes an explorer, and all its arguments have defaults.

An explorer's file bears its name, in its lesson's folder: explore.pi is lesson10/pi.py. What one
lesson's explorers share lies beside them, and what several lessons draw with lies here.
"""

from .lesson00.render import Render as render
from .lesson01.convergence import Convergence as convergence
from .lesson01.density_and_cdf import DensityAndCdf as density_and_cdf
from .lesson01.dice import Dice as dice
from .lesson01.peg_board import PegBoard as peg_board
from .lesson02.first_repeat import FirstRepeat as first_repeat
from .lesson02.middle_square import MiddleSquare as middle_square
from .lesson02.noise import Noise as noise
from .lesson02.replay import Replay as replay
from .lesson02.seed_fates import SeedFates as seed_fates
from .lesson03.cycles import Cycles as cycles
from .lesson03.low_bits import LowBits as low_bits
from .lesson03.period_map import PeriodMap as period_map
from .lesson04.lattice import Lattice as lattice
from .lesson04.multiplier_hunt import MultiplierHunt as multiplier_hunt
from .lesson04.pairs import Pairs as pairs
from .lesson04.spectral import Spectral as spectral
from .lesson05.bit_mixing import BitMixing as bit_mixing
from .lesson05.lagged_triples import LaggedTriples as lagged_triples
from .lesson05.parallel_streams import ParallelStreams as parallel_streams
from .lesson05.side_by_side import SideBySide as side_by_side
from .lesson05.small_pcg import SmallPcg as small_pcg
from .lesson05.twister_state import TwisterState as twister_state
from .lesson06.classic_tests import ClassicTests as classic_tests
from .lesson06.coin_flips import CoinFlips as coin_flips
from .lesson06.complexity_profile import ComplexityProfile as complexity_profile
from .lesson06.diehard_tests import DiehardTests as diehard_tests
from .lesson06.false_alarms import FalseAlarms as false_alarms
from .lesson06.p_values import PValues as p_values
from .lesson06.scoreboard import Scoreboard as scoreboard
from .lesson06.upload_box import upload_box as upload_box
from .lesson07.alias_table import AliasTable as alias_table
from .lesson07.cumulative_sums import CumulativeSums as cumulative_sums
from .lesson07.float_gaps import FloatGaps as float_gaps
from .lesson07.interval_ends import IntervalEnds as interval_ends
from .lesson07.modulo_bias import ModuloBias as modulo_bias
from .lesson07.shuffle_bias import ShuffleBias as shuffle_bias
from .lesson07.shuffle_steps import ShuffleSteps as shuffle_steps
from .lesson08.box_muller import BoxMuller as box_muller
from .lesson08.exponential_waits import ExponentialWaits as exponential_waits
from .lesson08.heavy_tails import HeavyTails as heavy_tails
from .lesson08.inverse_transform import InverseTransform as inverse_transform
from .lesson08.rejection import Rejection as rejection
from .lesson08.stable_law import StableLaw as stable_law
from .lesson09.archimedes import Archimedes as archimedes
from .lesson09.ball import Ball as ball
from .lesson09.ball_darts import BallDarts as ball_darts
from .lesson09.cap import Cap as cap
from .lesson09.directions import Directions as directions
from .lesson09.disk import Disk as disk
from .lesson09.sphere import Sphere as sphere
from .lesson10.coverage import Coverage as coverage
from .lesson10.dimension_race import DimensionRace as dimension_race
from .lesson10.error_slopes import ErrorSlopes as error_slopes
from .lesson10.integral import Integral as integral
from .lesson10.pi import Pi as pi
from .lesson10.pi_grid import PiGrid as pi_grid
from .lesson10.variance_reduction import VarianceReduction as variance_reduction
from .lesson11.discrepancy import Discrepancy as discrepancy
from .lesson11.point_sets import PointSets as point_sets
from .lesson11.projections import Projections as projections
from .lesson11.quasi_convergence import QuasiConvergence as quasi_convergence
from .lesson11.scrambling import Scrambling as scrambling
from .lesson11.sobol_balance import SobolBalance as sobol_balance
from .lesson11.van_der_corput import VanDerCorput as van_der_corput
from .lesson12.flock_transition import FlockTransition as flock_transition
from .lesson12.flocking import Flocking as flocking
from .lesson12.levy_flight import LevyFlight as levy_flight
from .lesson12.quicksort import Quicksort as quicksort
from .lesson12.replications import Replications as replications
from .lesson12.spare_pumps import SparePumps as spare_pumps
from .lesson12.spreading import Spreading as spreading
from .lesson12.tilted_panel import TiltedPanel as tilted_panel
from .lesson12.waiting_line import WaitingLine as waiting_line
from .lesson13.biased_bits import BiasedBits as biased_bits
from .lesson13.lcg_forecast import LcgForecast as lcg_forecast
from .lesson13.seed_search import SeedSearch as seed_search
from .lesson13.twister_forecast import TwisterForecast as twister_forecast
from .lesson13.undo_shift import UndoShift as undo_shift

__all__ = sorted(name for name, thing in globals().items() if isinstance(thing, type))
