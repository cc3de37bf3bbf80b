package states

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/search/transition"
)

// Plan has the guesses that are true at each time point, from 0 to its horizon.
type Plan [][]int32

// Atoms returns those that the plan's guesses stand for.
func (p Plan) Atoms(system *transition.System) (atoms []clingo.Symbol) {
	for time, guesses := range p {
		circuit, shift := system.Step, time-timing.StepTime
		if time == 0 {
			circuit, shift = system.Start, 0
		}
		for _, guess := range guesses {
			if atom := circuit.Guesses[guess].Atom; atom != 0 {
				atoms = append(atoms, system.Shifted(atom, shift))
			}
		}
	}
	return atoms
}

// Horizon returns the last time point.
func (p Plan) Horizon() int { return len(p) - 1 }

// task is what the searches of one system share.
type task struct {
	*transition.System
	start, step *transition.Stepper
	landmarks   *transition.Landmarks
	// A plan's horizon lies from earliest to latest.
	earliest, latest int
	// work counts what the steppers do not.
	work int
}

func newTask(system *transition.System, earliest, latest int) *task {
	step := transition.NewStepper(system, system.Step)
	return &task{
		System: system, start: transition.NewStepper(system, system.Start), step: step, landmarks: step.Landmarks(),
		earliest: earliest, latest: latest,
	}
}

func (t *task) spent() int { return t.work + t.start.Work() + t.step.Work() }

func (t *task) stepper(time int) *transition.Stepper {
	if time == 0 {
		return t.start
	}
	return t.step
}

// explorer is what all searches have in common: the states found, and the ways to them.
type explorer struct {
	*registry
	state transition.State
	// found is the first plan. partial says that some successors were left out.
	found   Plan
	partial bool
	// optional is the stepper's limit of that name. It is set once a state has more than tooMany successors, unless that is 0.
	optional, tooMany int
	// keepsLate keeps the states from which no plan can end in time.
	keepsLate bool
}

func newExplorer(t *task) *explorer {
	return &explorer{registry: newRegistry(t), state: t.NewState()}
}

// expand visits the successors from which a plan can go on, until one ends a plan or the visit returns false.
func (e *explorer) expand(parent id, visit func(*transition.Successor) bool) {
	time := int(e.timeAfter(parent))
	if parent == beforeStart {
		e.state = e.NewState()
	} else {
		e.unpack(parent, e.state)
	}
	stepper, count := e.stepper(time), 0
	var last []int32
	stepper.Optional = e.optional
	whole := stepper.Expand(e.state, func(next *transition.Successor) bool {
		if next.Ends && e.earliest <= time && time <= e.latest {
			last = append([]int32{}, next.Guesses...)
			return false
		}
		if count++; count == e.tooMany {
			e.optional, stepper.Optional = 1, 1
		}
		if next.Continues && time+next.Distance > e.latest && !e.keepsLate {
			e.partial = true
		} else if next.Continues {
			return visit(next)
		}
		return true
	})
	e.partial = e.partial || !whole || e.optional > 0
	if last != nil {
		e.found = append(e.planTo(parent), last)
	}

}

// planTo finds the guesses again that lead to a state, as keeping them would double its size.
func (e *explorer) planTo(state id) Plan {
	var path []id
	for ; state != beforeStart; state = e.nodes[state].parent {
		path = append(path, state)
	}
	slices.Reverse(path)
	plan, from := make(Plan, len(path)), e.NewState()
	for time, to := range path {
		// The state was found under one of these limits.
		for _, limit := range []int{1, 0} {
			stepper := e.stepper(time)
			stepper.Optional = limit
			if !stepper.Expand(from, func(next *transition.Successor) bool {
				plan[time] = append(plan[time][:0], next.Guesses...)
				return !next.Continues || e.find(next.State, int32(time)) != to
			}) {
				break
			}
		}
		e.unpack(to, from)
	}
	return plan
}

// queue is a priority queue for small keys, the least first, and among equal keys the oldest.
type queue struct {
	buckets [][]id
	least   int
	length  int
}

// maxKey keeps the buckets few.
const maxKey = 1 << 16

func (q *queue) push(key int, state id) {
	key = min(key, maxKey)
	for len(q.buckets) <= key {
		q.buckets = append(q.buckets, nil)
	}
	q.buckets[key], q.least, q.length = append(q.buckets[key], state), min(q.least, key), q.length+1
}

// key returns the least of a queue that is not empty.
func (q *queue) key() int {
	for len(q.buckets[q.least]) == 0 {
		q.buckets[q.least] = nil
		q.least++
	}
	return q.least
}

func (q *queue) pop() id {
	key := q.key()
	state := q.buckets[key][0]
	q.buckets[key], q.length = q.buckets[key][1:], q.length-1
	return state
}

// popNewest is pop with the opposite order among equal keys.
func (q *queue) popNewest() id {
	bucket := &q.buckets[q.key()]
	state := (*bucket)[len(*bucket)-1]
	*bucket, q.length = (*bucket)[:len(*bucket)-1], q.length-1
	return state
}
