package why

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
)

// These bound the memory that a range of horizons takes. The other horizons are grounded again when needed.
const (
	// So many solvers stay open whatever their size.
	minOpenSolvers = 8
	// Small ones stay up to a total of ground literals, where an empty control counts as emptySolverSize.
	maxOpenSize     = 2_000_000
	emptySolverSize = 20_000
)

// relaxation is the program over a range of horizons, with numbered constraints that can be left out.
type relaxation struct {
	*inquiry
	// ordinaryToo says that the integrity constraints without formulas are among those.
	ordinaryToo bool

	// constraints has the names that users see, and numbers goes by the names without conditions.
	constraints []result.Constraint
	temporal    []bool
	numbers     map[result.Constraint]int
	conditions  map[int]string
	origins     map[int]origin
	// lasting says that the first conflict has been proved for every horizon.
	lasting bool

	// further has horizons past last, in an open range, at which conflicts must hold too.
	further []int
	solvers map[int]*solver
	// cores has the sets that are known to leave each horizon without a model.
	cores map[int][][]int
	// corrections has the constraints that each model so far breaks. All others can hold together.
	corrections [][]int
	// nearest is the best model that any test has found.
	nearest *candidate
}

func (q *inquiry) relax(ordinaryToo bool) *relaxation {
	return &relaxation{
		inquiry: q, ordinaryToo: ordinaryToo,
		numbers: map[result.Constraint]int{}, conditions: map[int]string{}, origins: map[int]origin{},
		solvers: map[int]*solver{}, cores: map[int][][]int{},
	}
}

func (r *relaxation) close() {
	for horizon, s := range r.solvers {
		s.Control.Close()
		delete(r.solvers, horizon)
	}
}

// number gives a constraint the same number at every horizon.
func (r *relaxation) number(constraint result.Constraint, temporal bool) int {
	number, known := r.numbers[constraint]
	if !known {
		number = len(r.constraints)
		r.numbers[constraint], r.constraints, r.temporal = number, append(r.constraints, constraint), append(r.temporal, temporal)
	}
	return number
}

// noteConditions puts the ordinary part of a ground rule's body into its constraint's name.
// Rules that differ only there are one constraint, whose name then has an ellipsis.
func (r *relaxation) noteConditions(number int, instance, conditions string) {
	if before, known := r.conditions[number]; known && before != conditions {
		conditions = explain.Ellipsis
	}
	r.conditions[number] = conditions
	if rest, isRule := strings.CutPrefix(instance, ":- "); isRule && conditions != "" {
		instance = ":- " + conditions + ", " + rest
	}
	r.constraints[number].Instance = instance
}

func (r *relaxation) named(numbers []int) []result.Constraint {
	constraints := make([]result.Constraint, len(numbers))
	for i, number := range numbers {
		constraints[i] = r.constraints[number]
	}
	return result.SortedConstraints(constraints)
}

// solverAt returns a solver that stays open until the next call. The longest horizons stay
// open for good, as tests begin with them.
func (r *relaxation) solverAt(ctx context.Context, horizon int) (*solver, error) {
	if s := r.solvers[horizon]; s != nil {
		return s, nil
	}
	for len(r.solvers) >= minOpenSolvers && r.openSize() > maxOpenSize {
		shortest := slices.Min(slices.Collect(maps.Keys(r.solvers)))
		r.solvers[shortest].Control.Close()
		delete(r.solvers, shortest)
	}
	s, err := r.open(ctx, horizon)
	if err == nil {
		r.solvers[horizon] = s
	}
	return s, err
}

func (r *relaxation) openSize() (size int) {
	for _, s := range r.solvers {
		size += emptySolverSize + s.Ground.Size()
	}
	return size
}

// solveAt tests some constraints at one horizon. It returns a plan, or else a core.
func (r *relaxation) solveAt(ctx context.Context, horizon int, on func(number int) bool) (plan *result.Model, core []int, err error) {
	for _, known := range slices.Backward(r.cores[horizon]) {
		if !slices.ContainsFunc(known, func(number int) bool { return !on(number) }) {
			return nil, known, nil
		}
	}
	s, err := r.solverAt(ctx, horizon)
	if err != nil {
		return nil, nil, err
	}
	found, core, err := s.solve(ctx, on, func(model clingo.Model) {
		plan = planOf(model, horizon)
		r.consider(s, model, false)
	})
	if err == nil && !found {
		r.cores[horizon] = append(r.cores[horizon], core)
	}
	return plan, core, err
}

// test reports whether some constraints can hold at any horizon of the range. If not, it returns a core.
func (r *relaxation) test(ctx context.Context, on func(number int) bool) (consistent bool, core []int, err error) {
	if slices.ContainsFunc(r.corrections, func(broken []int) bool { return !slices.ContainsFunc(broken, on) }) {
		return true, nil, nil
	}
	// A model is likeliest at the longest horizon.
	horizons := slices.Clone(r.further)
	for horizon := r.last; horizon >= r.first; horizon-- {
		horizons = append(horizons, horizon)
	}
	for _, horizon := range horizons {
		plan, part, err := r.solveAt(ctx, horizon, on)
		if plan != nil || err != nil {
			return plan != nil, nil, err
		}
		core = append(core, part...)
	}
	slices.Sort(core)
	return false, slices.Compact(core), nil
}

func everything(int) bool { return true }

func among(sorted []int) func(int) bool {
	return func(number int) bool {
		_, found := slices.BinarySearch(sorted, number)
		return found
	}
}
