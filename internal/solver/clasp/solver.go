package clasp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// Literal is a variable's number, from 1, or its negative.
type Literal = clingo.Literal

// Unlimited as a limit lets a search go on until it ends.
const Unlimited = 0

// The unit of work is about a quarter of a microsecond, like one operation on a decision diagram.
const (
	solverCost   = 2000
	callCost     = 200
	variableCost = 4
	literalCost  = 2
	conflictCost = 40
	// Each call, and to a lesser degree each conflict, propagates over much of the problem.
	sizePerCallCost     = 16
	sizePerConflictCost = 400
)

// options switch off preprocessing, which would cost more than most calls.
var options = []string{"--eq=0", "--trans-ext=no", "--no-init-moms"}

// Phase says which value the solver tries first for a variable.
type Phase string

// AlwaysFalse gives models with few true variables. AsLast is false only at first, and is better on hard problems.
// Random gives models that differ, though the same in every run. Preferring is for [Solver.PreferFalse].
const (
	AlwaysFalse Phase = "--save-progress=0 --sign-def=neg"
	AsLast      Phase = "--save-progress=1 --sign-def=neg"
	Random      Phase = "--save-progress=0 --sign-def=rnd"
	Preferring  Phase = AlwaysFalse + " --heuristic=domain"
)

// Solver holds clauses over all its calls. Its methods panic with clingo's
// errors, which can only be a lack of memory: see [clingo.Guard].
type Solver struct {
	control *clingo.Control
	// Variables up to declared, and all clauses but the waiting ones, have been handed to clingo.
	variables, declared Literal
	// waiting has the negated literals of each clause, and then 0.
	waiting []Literal
	// derived has the new variables that are not free, each with its rule.
	derived   map[Literal]rule
	preferred []Literal
	// size counts the variables and the clauses' literals.
	size, work, limit int
	proxies           proxies
}

// New returns a solver without clauses. Close it to free it.
func New(phase Phase) *Solver {
	control, err := clingo.NewControl(append(strings.Fields(string(phase)), options...), nil)
	must(err)
	return &Solver{control: control, work: solverCost}
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

// Close frees the solver.
func (s *Solver) Close() { s.control.Close() }

// Work returns what the solver has cost so far. It is the same in every run.
func (s *Solver) Work() int { return s.work }

// Variable adds a variable.
func (s *Solver) Variable() Literal {
	s.variables++
	s.size, s.work = s.size+1, s.work+variableCost
	return s.variables
}

// Add adds a clause.
func (s *Solver) Add(clause ...Literal) {
	for _, literal := range clause {
		s.waiting = append(s.waiting, -literal)
	}
	s.waiting = append(s.waiting, 0)
	s.size, s.work = s.size+len(clause), s.work+literalCost*len(clause)
}

type rule struct {
	bound int
	body  []clingo.WeightedLiteral
}

// Derive makes a variable true exactly if the weights of the true literals reach a bound. Variables that
// are derived from each other take their least values. The variable must be newer than the last call of Solve.
func (s *Solver) Derive(variable Literal, bound int, body []clingo.WeightedLiteral) {
	if s.derived == nil {
		s.derived = map[Literal]rule{}
	}
	s.derived[variable] = rule{bound, body}
	s.size, s.work = s.size+2*len(body), s.work+2*literalCost*len(body)
}

// PreferFalse has a variable decided before all others, and false if it can be. It must be newer than the last call of Solve.
func (s *Solver) PreferFalse(variable Literal) { s.preferred = append(s.preferred, variable) }

// flush makes the new free variables a choice rule, and each new clause an integrity constraint.
func (s *Solver) flush() {
	if len(s.waiting) == 0 && s.declared == s.variables {
		return
	}
	must(s.control.Backend(func(backend clingo.Backend) error {
		var choice []Literal
		first := s.declared + 1
		for ; s.declared < s.variables; s.declared++ {
			if backend.NewAtom() != s.declared+1 {
				return fmt.Errorf("internal error: clingo numbered the variable %d otherwise", s.declared+1)
			}
		}
		for variable := first; variable <= s.variables; variable++ {
			if r, isDerived := s.derived[variable]; isDerived {
				backend.WeightRule(false, []Literal{variable}, r.bound, r.body)
			} else {
				choice = append(choice, variable)
			}
		}
		if len(choice) > 0 {
			backend.Rule(true, choice, nil)
		}
		for _, variable := range s.preferred {
			backend.PreferFalse(variable)
		}
		for rest := s.waiting; len(rest) > 0; {
			length := slices.Index(rest, 0)
			backend.Rule(false, nil, rest[:length])
			rest = rest[length+1:]
		}
		return nil
	}))
	s.waiting, s.derived, s.preferred = s.waiting[:0], nil, nil
}

// Solve lends a model under the assumptions to use, or returns a core of them
// if there is none. It gives up after about limit units of work, or when ctx ends.
func (s *Solver) Solve(ctx context.Context, assumptions []Literal, limit int, use func(clingo.Model)) (clingo.Outcome, []Literal) {
	indirect := s.indirect(assumptions)
	s.flush()
	perConflict := conflictCost + s.size/sizePerConflictCost
	s.limitConflicts((limit + perConflict - 1) / perConflict)
	outcome, core, err := s.control.SolveWithCore(ctx, indirect, func(model clingo.Model) (bool, error) {
		use(model)
		return false, nil
	})
	must(err)
	s.work += callCost + s.size/sizePerCallCost
	if ctx.Err() == nil {
		statistics, err := s.control.Statistics()
		must(err)
		conflicts, _ := statistics.Value("solving.solvers.conflicts")
		s.work += perConflict * int(conflicts)
	}
	return outcome, s.direct(core)
}

func (s *Solver) limitConflicts(limit int) {
	if limit = min(limit, 1<<30); limit == s.limit {
		return
	}
	value := "umax"
	if s.limit = limit; limit != Unlimited {
		value = fmt.Sprint(limit)
	}
	must(s.control.SetOption("solve.solve_limit", value))
}
