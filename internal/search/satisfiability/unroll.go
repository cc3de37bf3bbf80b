package satisfiability

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/reachability"
)

// firstEffort is the work that the first question to an unrolling may take.
const firstEffort = 40_000

// unrolling is bounded model checking. It asks clasp for a trace that ends at a bound or before,
// so it can pass over a bound that is hard to refute, and come back to it once there is a witness.
type unrolling struct {
	*encoder
	*search
	// due has the indices of the requirements of each time.
	due map[int][]int
	// bound is that of the next question, and effort the work that it may take.
	bound, effort int
	// stubborn is the greatest bound below the witness that the effort did not suffice for.
	stubborn int
	// certain is the last time point that the solver knows to exist.
	certain int
}

func newUnrolling(s *search) *unrolling {
	u := &unrolling{encoder: newUnrolled(s.circuit, s.roots), search: s, due: map[int][]int{}, effort: firstEffort, stubborn: -1}
	for i, r := range s.requirements {
		if u.due[r.Time] = append(u.due[r.Time], i); !r.Weak {
			s.ruleOut(r.Time - 1)
		}
	}
	return u
}

func (u *unrolling) work() int { return u.solver.Work() }

// advance adds a time point, or asks one question.
func (u *unrolling) advance(limit int) {
	bound := u.nextBound()
	if u.depth < bound {
		u.addPoint()
		return
	}
	for ; u.certain < u.least; u.certain++ {
		u.solver.Add(u.at(u.certain + 1).exists)
	}
	// A question may cost about as much as the unrolling has so far, or a large one would get no search at all.
	effort := min(max(u.effort, u.work()/4), limit)
	outcome, _ := u.solver.Solve(u.ctx, []literal{-u.at(bound + 1).exists}, effort, func(model clingo.Model) {
		var trace [][]int
		for time := 0; model.IsTrue(u.points[time].exists); time++ {
			trace = append(trace, u.points[time].letter(model))
		}
		u.witness = trace
	})
	switch {
	case outcome.Satisfiable():
	case outcome.Unsatisfiable():
		u.ruleOut(bound)
		u.bound = bound + 1 + bound/4
	case u.witness != nil:
		u.stubborn = bound
	default:
		// The hardest bounds are those just below the shortest horizon, so get well past this one.
		u.bound = 2*bound + 1
	}
}

// nextBound grows until there is a witness, and then bisects what is left open below it.
func (u *unrolling) nextBound() int {
	if u.witness == nil {
		if bound := max(u.bound, u.least); u.last == reachability.Unbounded || bound < u.last {
			return bound
		}
		return u.last
	}
	shorter := len(u.witness) - 2
	if u.stubborn >= shorter {
		u.stubborn, u.effort = -1, 2*max(u.effort, u.work()/4)
	}
	return (max(u.least, u.stubborn+1) + shorter) / 2
}

func (u *unrolling) addPoint() {
	u.deepen()
	for _, i := range u.due[u.depth] {
		u.require(-u.at(u.depth).exists, u.roots[i], u.depth)
	}
	u.define()
}
