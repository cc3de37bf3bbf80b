package transition

import (
	"cmp"
	"math"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/solver/ground"
)

// recorder keeps the ground rules, and accounts for them.
type recorder struct {
	ground.Program
	spend func(int) error
	// top is the greatest atom, and unpaid the literals that have not been accounted for.
	top                     literal
	externals, size, unpaid int
	paidAt                  time.Time
}

var errTooLarge = &timing.Obstacle{Problem: "makes a step too large to be kept as a circuit"}

func (r *recorder) note(literals ...literal) error {
	for _, l := range literals {
		r.top = max(r.top, atomOf(l))
	}
	if r.unpaid += 1 + len(literals); r.unpaid < 1<<12 {
		return nil
	}
	if r.size += r.unpaid; r.size > maxSize || r.externals > maxFluents {
		return errTooLarge
	}
	unpaid := r.unpaid
	r.unpaid = 0
	return r.pay(groundingCost * unpaid)
}

func (r *recorder) pay(work int) error {
	defer func() { r.paidAt = time.Now() }()
	return r.spend(work)
}

// The grounder tells nothing of joins that yield no rule. If those hold up a step whose atoms keep
// growing, unrolling must still get its turns. So past this silence, and only then, the time counts as work.
const (
	maxSilence = 300 * time.Millisecond
	timeOfUnit = 4 * time.Nanosecond
)

func (r *recorder) Rule(choice bool, head, body []literal) error {
	return cmp.Or(r.note(head...), r.note(body...), r.Program.Rule(choice, head, body))
}

func (r *recorder) WeightRule(choice bool, head []literal, bound int, body []clingo.WeightedLiteral) error {
	err, total := r.note(head...), 0
	for _, element := range body {
		err, total = cmp.Or(err, r.note(element.Literal)), total+max(int(element.Weight), -int(element.Weight))
	}
	// In the step all values of a fluent may hold at once. The grounder lets the range of their sum overflow in silence.
	if total >= math.MaxInt32 || bound <= -math.MaxInt32 {
		return &timing.Obstacle{Problem: "has a sum whose terms together take more than 32 bits"}
	}
	return cmp.Or(err, r.Program.WeightRule(choice, head, bound, body))
}

func (r *recorder) External(atom literal, value clingo.ExternalValue) error {
	if r.externals++; r.externals%8 == 0 && time.Since(r.paidAt) > maxSilence {
		if err := r.pay(int(time.Since(r.paidAt) / timeOfUnit)); err != nil {
			return err
		}
	}
	return cmp.Or(r.note(atom), r.Program.External(atom, value))
}
