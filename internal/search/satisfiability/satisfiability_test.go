package satisfiability

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/solver/mus"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

const ample = 10_000_000

func draw(t *rapid.T, store *formula.Store) []reachability.Requirement {
	requirements := make([]reachability.Requirement, 1+formulatest.Below(t, 5))
	for i := range requirements {
		f, _ := formulatest.Generator{T: t, Store: store, Slots: 2}.Either(3)
		if formulatest.Below(t, 4) == 0 {
			f = store.Binary(formula.OpRelease, formula.False, f)
		}
		requirements[i] = reachability.Requirement{
			Formula: f, Atoms: formulatest.Pick(t, []int{0, 1}, []int{1, 0}),
			Time: formulatest.Pick(t, 0, 0, 0, 1, 2), Weak: formulatest.Pick(t, false, true),
		}
	}
	return requirements
}

func meets(store *formula.Store, trace formula.Trace, requirements []reachability.Requirement) bool {
	return !slices.ContainsFunc(requirements, func(r reachability.Requirement) bool {
		renamed := formula.Trace{Horizon: trace.Horizon, Holds: func(slot, time int) bool { return trace.Holds(r.Atoms[slot], time) }}
		return (!r.Weak || r.Time <= trace.Horizon) && !store.On(renamed).Holds(r.Formula, r.Time)
	})
}

func traceOf(letters [][]int) formula.Trace {
	return formula.Trace{Horizon: len(letters) - 1, Holds: func(atom, time int) bool { return slices.Contains(letters[time], atom) }}
}

type method interface{ advance(limit int) }

type diagrams struct {
	*search
	analyzer *reachability.Analyzer
}

func (d diagrams) advance(int) { d.useDiagrams(d.analyzer) }

// alone lets one method find the verdict. The unrolling then shortens any witness.
func alone(store *formula.Store, requirements []reachability.Requirement, first, last int, start func(*search) method) Answer {
	s := newSearch(context.Background(), store, requirements, first, last)
	defer s.close()
	s.compile(ample)
	for m := start(s); !s.decided(); {
		m.advance(ample)
	}
	if s.unrolling == nil {
		s.unrolling = newUnrolling(s)
	}
	for !s.settled() {
		s.unrolling.advance(ample)
	}
	return s.answer()
}

// The decision diagrams are the reference here. Their own tests hold them against enumeration.
func TestEachMethodAgreesWithTheDiagrams(t *testing.T) {
	verdicts := map[reachability.Verdict]int{}
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		requirements, first := draw(t, store), formulatest.Pick(t, 0, 0, 1, 3)
		shortest := func(requirements []reachability.Requirement, last int) (int, reachability.Verdict) {
			return reachability.New(context.Background(), store, ample).Horizons(requirements).Shortest(first, last)
		}
		agrees := func(last int, start func(*search) method) {
			horizon, verdict := shortest(requirements, last)
			answer := alone(store, requirements, first, last, start)
			require.Equal(t, verdict, answer.Verdict)
			if verdicts[verdict]++; verdict == reachability.Possible {
				require.Len(t, answer.Witness, horizon+1)
				require.True(t, meets(store, traceOf(answer.Witness), requirements))
			} else {
				_, verdict = shortest(chosen(requirements, answer.Core), last)
				require.Equal(t, reachability.Impossible, verdict)
			}
		}
		for _, last := range []int{reachability.Unbounded, first + formulatest.Below(t, 3)} {
			agrees(last, func(s *search) method { return diagrams{s, reachability.New(context.Background(), store, ample)} })
			agrees(last, func(s *search) method { s.ic3 = newInduction(s); return s.ic3 })
		}
		agrees(first+formulatest.Below(t, 12), func(s *search) method { s.unrolling = newUnrolling(s); return s.unrolling })
	})
	require.Greater(t, min(verdicts[reachability.Possible], verdicts[reachability.Impossible]), 30)
}

func TestAllConflictsAreThoseOfEnumeration(t *testing.T) {
	several := 0
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		requirements, last := draw(t, store), formulatest.Below(t, 3)
		consistent := make([]bool, 1<<len(requirements))
		for horizon := range last + 1 {
			for trace := range formulatest.Traces(2, horizon) {
				met := 0
				for i := range requirements {
					if meets(store, trace, requirements[i:i+1]) {
						met |= 1 << i
					}
				}
				for set := range consistent {
					consistent[set] = consistent[set] || set&^met == 0
				}
			}
		}
		var want, got [][]int
		for set := range consistent {
			var members []int
			minimal := !consistent[set]
			for i := range requirements {
				if set>>i&1 == 1 {
					members, minimal = append(members, i), minimal && consistent[set&^(1<<i)]
				}
			}
			if minimal {
				want = append(want, members)
			}
		}
		decider := New(t.Context(), store)
		decider.Allow(ample)
		subsets := decider.Subsets(requirements, []int{0, 1, 2, 3, 4}[:len(requirements)], 0, last)
		defer subsets.Close()
		subsets.witnesses = formulatest.Pick(t, 0, witnessesBeforeSharing)
		require.True(t, mus.All(t.Context(), len(requirements), subsets.Test, func(found []int, minimal bool) {
			require.True(t, minimal)
			got = append(got, found)
		}))
		if require.ElementsMatch(t, want, got); len(got) > 1 {
			several++
		}
	})
	require.Greater(t, several, 10)
}

func TestRepetitionsPastTheBudgetAreNotWrittenOut(t *testing.T) {
	store := formula.NewStore()
	path := store.Counted(formula.OpRepeat, store.Counted(formula.OpRepeat, formula.Step, 5000), 5000)
	far := reachability.Requirement{Formula: store.Binary(formula.OpDiamond, path, store.Atom(0)), Atoms: []int{0}}
	s := newSearch(context.Background(), store, []reachability.Requirement{far}, 0, reachability.Unbounded)
	defer s.close()
	s.useClasp(s.decided, ample, ample)
	require.False(t, s.decided())
	require.Less(t, s.work(), 100)
}

func TestTheDiagramsGiveALongWitnessUnlessInterrupted(t *testing.T) {
	const steps = 20_000
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	store := formula.NewStore()
	far := reachability.Requirement{Formula: store.Counted(formula.OpNext, store.Atom(0), steps), Atoms: []int{0}}
	horizons := reachability.New(ctx, store, ample).Horizons([]reachability.Requirement{far})
	horizon, verdict := horizons.Shortest(0, reachability.Unbounded)
	require.Equal(t, reachability.Possible, verdict)
	require.Equal(t, append(make([][]int, steps), []int{0}), horizons.Witness(horizon))
	cancel()
	require.Nil(t, horizons.Witness(horizon))
}
