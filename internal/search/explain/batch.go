package explain

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/result"
)

// maxRemembered bounds the bytes that a batch spends on verdicts that may come again. An entry costs about entrySize beside its key.
const (
	maxRemembered = 32 << 20
	entrySize     = 100
)

// Batch holds the same ground constraints against many traces, with no solver.
//
// A constraint reads few atoms, and the cases of a log differ mostly in others. So a batch
// remembers what came of each constraint on the columns of just its own atoms.
type Batch struct {
	judge *Judge
	// numbers has the judge's number for each atom that the traces supply, or -1 if no formula has it.
	// given marks those numbers. The other atoms keep their values from the judge's model.
	numbers []int
	given   []bool

	groups     []*group
	remembered int
	key        []byte
	// shared has each violation once, as most cases break a constraint in one of few ways.
	shared map[finding]*Violation
}

// group has the instances of one rule that differ only in their times.
type group struct {
	instances []*instance
	atoms     []int
	clocked   bool
	known     map[string][]*Violation
}

// finding is a violation without its table.
type finding struct {
	result.Constraint
	time     int
	expected string
}

// Choices returns a basis for each thing that the captured model has settled: the ordinary literals and the atoms
// of the constraints, and the durations. If no model differs in any, the judge can become a [Batch].
func (v *Judge) Choices() []Basis {
	bases := slices.Concat(v.atomBases(slices.Repeat([]bool{true}, len(v.columns)), nil), v.chosen)
	for literal, value := range v.values {
		if _, temporal := v.temporal[max(literal, -literal)]; temporal || v.guards[literal].Temporal {
			continue
		}
		if value {
			literal = -literal
		}
		bases = append(bases, Basis{[]clingo.Literal{literal}, func() string { return "a constraint's body" }})
	}
	return bases
}

// Batch takes the judge over, after Decide. The atoms are those that the traces supply.
func (v *Judge) Batch(atoms []clingo.Symbol) *Batch {
	b := &Batch{judge: v, given: make([]bool, len(v.Atoms)), shared: map[finding]*Violation{}}
	numbers := map[clingo.Symbol]int{}
	for number, atom := range v.Atoms {
		numbers[atom] = number
	}
	for _, atom := range atoms {
		if number, read := numbers[atom]; read {
			b.numbers, b.given[number] = append(b.numbers, number), true
		} else {
			b.numbers = append(b.numbers, -1)
		}
	}
	groups := map[string]*group{}
	for _, found := range v.instances {
		if !found.applies {
			continue
		}
		key, fresh := fmt.Sprint(found.guard.Position), &group{known: map[string][]*Violation{}}
		for _, r := range slices.Concat(found.elements...) {
			key += fmt.Sprint(" ", r.Formula, r.Atoms)
			fresh.atoms, fresh.clocked = append(fresh.atoms, r.Atoms...), fresh.clocked || v.Store.Clocked(r.Formula)
		}
		if groups[key] == nil {
			groups[key], b.groups = fresh, append(b.groups, fresh)
		}
		groups[key].instances = append(groups[key].instances, found)
	}
	return b
}

// Start turns to a trace that is no longer than the judge's first, and in which no given atom holds yet.
// With a nil clock the model's stays.
func (b *Batch) Start(horizon int, clock []int64) {
	v := b.judge
	if v.horizon = horizon; clock != nil {
		v.clock = clock
	}
	for number, given := range b.given {
		if v.columns[number] = v.columns[number][:horizon+1]; given {
			clear(v.columns[number])
		}
	}
	v.checker.Restart(horizon, v.clock)
}

// Set makes an atom true at a time point. It is named by its place among those that the batch was given.
func (b *Batch) Set(atom, time int) {
	if number := b.numbers[atom]; number >= 0 {
		b.judge.columns[number][time] = true
	}
}

// Violations returns those of the current trace, without tables. They are shared, so they must not be changed.
func (b *Batch) Violations() (violations []*Violation, err error) {
	for _, g := range b.groups {
		found, err := b.violationsOf(g)
		if err != nil {
			return nil, err
		}
		violations = append(violations, found...)
	}
	slices.SortStableFunc(violations, compareViolations)
	return slices.Clip(violations), b.judge.ctx.Err()
}

// Explained returns the violations of the current trace with their tables.
func (b *Batch) Explained() ([]Violation, error) {
	violated, err := b.firing(b.judge.instances)
	return b.judge.explainAll(violated, tableRows), err
}

func (b *Batch) firing(instances []*instance) (violated []*instance, err error) {
	for _, found := range instances {
		if fires, err := b.judge.fires(found); err != nil {
			return nil, err
		} else if fires && found.applies {
			violated = append(violated, found)
		}
	}
	return violated, nil
}

func (b *Batch) violationsOf(g *group) (violations []*Violation, err error) {
	// Two cases hardly ever have the same clock.
	if !g.clocked {
		b.setKey(g)
		if known, ok := g.known[string(b.key)]; ok {
			return known, nil
		}
	}
	violated, err := b.firing(g.instances)
	if len(violated) > 0 {
		for _, violation := range b.judge.explainAll(violated, 0) {
			key := finding{violation.Constraint, violation.Time, violation.Expected}
			if b.shared[key] == nil {
				b.shared[key] = &violation
				b.spend(len(key.expected))
			}
			violations = append(violations, b.shared[key])
		}
	}
	if !g.clocked {
		g.known[string(b.key)] = violations
		b.spend(len(b.key))
	}
	if b.remembered > maxRemembered {
		b.forget()
	}
	return violations, err
}

// setKey writes the horizon, and for each atom the gaps between the time points at which it holds.
func (b *Batch) setKey(g *group) {
	b.key = binary.AppendUvarint(b.key[:0], uint64(b.judge.horizon))
	for _, atom := range g.atoms {
		before := -1
		for time, holds := range b.judge.columns[atom] {
			if holds {
				b.key, before = binary.AppendUvarint(b.key, uint64(time-before)), time
			}
		}
		b.key = append(b.key, 0)
	}
}

func (b *Batch) spend(bytes int) { b.remembered += bytes + entrySize }

func (b *Batch) forget() {
	for _, g := range b.groups {
		g.known = map[string][]*Violation{}
	}
	b.shared, b.remembered = map[finding]*Violation{}, 0
}
