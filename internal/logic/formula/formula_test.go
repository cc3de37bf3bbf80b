package formula_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func TestNormalFormKeepsTheMeaning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := formula.NewStore()
		f, _ := formulatest.Generator{T: t, Store: s, Slots: 2, Windows: 3}.Either(3)
		normal, negated := s.Normal(f), s.Negated(f)
		require.Equal(t, normal, s.Negated(negated))
		for trace := range formulatest.Traces(2, 2) {
			on := s.On(trace)
			for time := range 3 {
				require.Equal(t, on.Holds(f, time), on.Holds(normal, time))
				require.NotEqual(t, on.Holds(f, time), on.Holds(negated, time))
			}
		}
	})
}

func TestOnePassAgreesWithTheWordingOfTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := formula.NewStore()
		f := formulatest.Generator{T: t, Store: s, Slots: 2, Windows: 5, Clocked: formulatest.Below(t, 3) > 0}.Temporal(3)
		on := s.On(formula.Trace{})
		for range 20 {
			definition := formulatest.Equilibrium{Store: s, Slots: 2, Horizon: formulatest.Below(t, 8)}
			bits := formulatest.Bits(formulatest.Below(t, 1<<16))
			trace := formula.Trace{Horizon: definition.Horizon, Resolution: formulatest.Pick[int64](t, 1, 1e9)}
			trace.Holds = func(slot, time int) bool { return definition.Has(bits, slot, time) }
			for clock := int64(0); len(trace.Clock) <= trace.Horizon; {
				duration := formulatest.Below(t, 4)
				clock += int64(duration) * trace.Resolution
				definition.Durations, trace.Clock = append(definition.Durations, duration), append(trace.Clock, clock)
			}
			on.Reset(trace)
			for time := range trace.Horizon + 1 {
				require.Equal(t, definition.Holds(bits, f, time), on.Holds(f, time), s.Format(f, formulatest.Name))
				require.NotEqual(t, on.Holds(f, time), on.Holds(s.Negated(f), time))
			}
		}
	})
}

func TestAValueStaysOnceItIsSettled(t *testing.T) {
	early := 0
	rapid.Check(t, func(t *rapid.T) {
		s := formula.NewStore()
		f, _ := formulatest.Generator{T: t, Store: s, Slots: 2, Windows: 4, Clocked: true}.Either(3)
		// continued keeps a trace's first points, and draws the rest.
		continued := func(old formula.Trace, kept int) formula.Trace {
			bits := formulatest.Below(t, 1<<30)
			trace := formula.Trace{Horizon: max(kept-1, formulatest.Below(t, 7)), Clock: append([]int64{0}, old.Clock[min(kept, 1):kept]...)}
			trace.Holds = func(slot, time int) bool {
				return time < kept && old.Holds(slot, time) || time >= kept && bits>>(2*time+slot)&1 == 1
			}
			for last := len(trace.Clock) - 1; last < trace.Horizon; last++ {
				trace.Clock = append(trace.Clock, trace.Clock[last]+int64(formulatest.Below(t, 4)))
			}
			return trace
		}
		for range 5 {
			trace := continued(formula.Trace{}, 0)
			on := s.On(trace)
			settled := on.Cause(f, 0).Settled
			for i := 0; i < 10 && settled <= trace.Horizon; i++ {
				require.Equal(t, on.Holds(f, 0), s.On(continued(trace, settled+1)).Holds(f, 0), s.Format(f, formulatest.Name))
				early++
			}
		}
	})
	assert.Greater(t, early, 1000)
}

func TestStarOverATestIsTheLeastFixpoint(t *testing.T) {
	s := formula.NewStore()
	f := s.Binary(formula.OpDiamond, s.Unary(formula.OpStar, s.Unary(formula.OpTest, s.Atom(0))), s.Atom(1))
	models := 0
	for trace := range formulatest.Traces(2, 2) {
		if s.On(trace).Holds(f, 0) {
			models++
		}
	}
	assert.Equal(t, 32, models)
}
