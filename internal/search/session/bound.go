package session

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/solver/ground"
)

const (
	// boundAfter horizons have been solved before a bound is looked for. Most easy problems end sooner.
	boundAfter = 3
	// longRefutation is a number of horizons in a row that few formulas rule out, unless they ask for a long way.
	longRefutation = 8
	// firstExtent is how far ahead a program for the constant horizon is grounded at first. Each further time it is twice as far.
	firstExtent = 14
	// freeSize is how many literals the relaxation may have in any case. Grounding them takes some tenths of a second.
	freeSize = 1_000_000
)

// A bound finds the first horizon at which the lasting constraints can hold, given the program's state variables.
// It studies a [program.Relaxation] in a control without a solver.
//
// Claim: a horizon that it rules out has no model.
//
// Why: each model of the program is one of the relaxation, on the predicates that this keeps. So it obeys what the
// study proves of the relaxation: a state variable has one value at a time, and changes along its transitions. A
// product follows such a variable and a required formula together. A model's trace is a path through it, and ends in
// an accepting state. If no path of some length does, that horizon has no model.
//
// Once the steps repeat, later ones are not grounded: the product's last transitions are taken to go on for ever.
// That is an induction over time. Its step needs the same rules at every time point, which the source must show by using
// only constructs known to keep it so. As a fault there would give wrong answers, two ground steps must also be
// equal. Its start needs the study to know the same after two steps in a row, so that the next proofs are the same too.
//
// Example: a robot at a walks along a-b-c-d, and must reach d but never be at c. No path of the product
// accepts. After a few steps the robot can be anywhere, and each step is like the last. So no horizon has a model.
type bound struct {
	betweenCalls
	*progress
	lasting *lasting

	started      bool
	relaxation   *program.Relaxation
	requirements []inference.Requirement

	// The program itself had so many literals at a horizon.
	sampleSize, sampleHorizon int

	session *Session
	study   *inference.Study
	// extent is the greatest horizon that the session can serve, and studied the last that it has.
	extent, studied int
	// beyond has the time points of the relaxation's external atoms.
	beyond     map[clingo.Literal]int
	snapshot   string
	snapshotAt int
	// compareFrom is the first horizon at which ground steps may be compared again.
	compareFrom int

	// If finished, the horizons from the last one asked about up to first, but not that, are ruled out.
	finished bool
	first    int
	// conflict has requirements that no later horizon can meet, if there are such.
	conflict []int
	// why is the reason that the conflict gives.
	why string
	// obstacle says what keeps the bound from telling of all horizons, if anything does.
	obstacle string
}

func (b *bound) judge(ctx context.Context, horizon int) verdict {
	if !b.started && b.solved >= boundAfter && b.source != nil && b.lasting.known() && len(b.lasting.Requirements) > 0 &&
		!b.settings.Disabled(config.Bounds) && !b.settings.Disabled(config.DFA) && b.isAffordable() {
		b.start()
	}
	if !b.started || !b.rulesOut(ctx, horizon) {
		return verdict{}
	}
	// What rules horizons out is likely to shorten the search too.
	b.infers = true
	if b.why == "" && b.conflict != nil {
		b.why = cannotHold(b.lasting.Describe(b.conflict), fmt.Sprintf("at horizon %d or later, given the rules", horizon))
	}
	return verdict{skip: true, reason: b.why}
}

// isAffordable weighs grounding and studying the program once more against what skipping could have saved so far.
func (b *bound) isAffordable() bool {
	price := boundPrice * b.Session.Ground.Size()
	switch {
	case !b.Session.growing:
		return price <= opening+b.earned
	case b.monitored <= b.lastSolved:
		return price <= opening+b.earned-b.grounding
	}
	// A growing control with monitors mostly has the products of the bound, and they refute a horizon at once. The bound adds
	// little to that, unless they go on doing so: then it may show that they always will. As it may know more, it comes in the end.
	return b.ruledOut >= longRefutation || b.ruledOut >= boundAfter && price <= opening || price <= b.earned-b.grounding-b.wasted
}

func (b *bound) describe() string {
	if b.obstacle == "" {
		return ""
	}
	return "no bound for all horizons: " + b.obstacle + "\n"
}

func (b *bound) close() { b.finish(0) }

func (b *bound) start() {
	source, constraints := b.source, b.lasting.Set
	b.started, b.finished = true, true
	b.sampleSize, b.sampleHorizon = b.Session.Ground.Size(), b.lastSolved
	var wanted []clingo.Signature
	for _, atom := range constraints.Atoms {
		wanted = append(wanted, ground.TimedPredicate(atom))
	}
	if b.relaxation = source.Relax(b.settings.ProgramConstants(), wanted); b.relaxation == nil {
		b.obstacle = "a rule calls a script, or has a formula or another theory atom as its head"
		return
	}
	late := source.Late()
	for i, r := range constraints.Requirements {
		required, usable := inference.Requirement{Formula: r.Formula, Origin: i}, r.Time == 0
		for _, atom := range r.Atoms {
			required.Atoms = append(required.Atoms, constraints.Atoms[atom])
			usable = usable && b.relaxation.Keeps(wanted[atom]) && (source.Kind == program.Fixed || !late[wanted[atom]])
		}
		if usable {
			b.requirements = append(b.requirements, required)
		}
	}
	if b.finished = false; len(b.requirements) == 0 {
		b.obstacle = "no formula is read at time 0 and has only atoms that are derived in their own step, without formulas or the horizon"
		b.finish(0)
	} else if !b.relaxation.Stationary {
		b.obstacle = b.relaxation.Obstacle
	}
}

// rulesOut must be asked about rising horizons.
func (b *bound) rulesOut(ctx context.Context, horizon int) bool {
	if !b.finished {
		// If the relaxation cannot be grounded, the search goes on without it, and reports what is wrong with the program.
		switch {
		case b.advance(ctx, horizon) != nil:
			b.obstacle = "the rules without their formulas and goals could not be studied"
			b.finish(horizon)
		case !b.study.RulesOut(horizon):
			b.obstacle = cmp.Or(b.obstacle, fmt.Sprintf("no product of a formula and a state variable rules out horizon %d", horizon))
			b.finish(horizon)
		case b.repeats():
			b.extrapolate()
		}
	}
	return !b.finished || horizon < b.first
}

// advance studies one horizon after the other, so that all it knows at one holds for that and all later ones.
func (b *bound) advance(ctx context.Context, horizon int) error {
	if b.session == nil || horizon > b.extent {
		if err := b.open(min(horizon+max(firstExtent, b.extent), b.schedule.Last)); err != nil {
			return err
		}
	}
	for b.studied < horizon && ctx.Err() == nil {
		if b.studied++; b.studied == 0 || b.source.Kind != program.Fixed {
			if err := b.groundStep(ctx); err != nil {
				return err
			}
		}
		b.payFor(b.study, b.studied, func() {
			// There is no solver to say which atoms are fixed, but a window finds out.
			b.study.Window(b.studied)
			b.study.Advance(b.session.Control.Atoms(), b.studied)
		})
	}
	return ctx.Err()
}

func (b *bound) open(extent int) error {
	b.closeSession()
	settings := *b.settings
	var constants map[string]int
	if b.extent, b.studied, b.snapshot = config.MaxHorizon, -1, ""; b.source.Kind == program.Fixed {
		b.extent, constants = extent, settings.HorizonConstants(b.source, extent)
	}
	control, err := clingo.NewControl(settings.ClingoArguments(constants), func(string) {})
	if err != nil {
		return err
	}
	b.source.TellTimes(control, settings.ProgramConstants())
	b.session = &Session{Compiler: b.Compiler, Control: control, Ground: &ground.Program{}, Kind: b.source.Kind}
	options := settings.Inference()
	options.NoLandmarks, options.NoCounting = true, true
	// Whether a lemma holds may depend on more time points than repeats compares.
	options.NoLemmas = options.NoLemmas || b.relaxation.Stationary
	b.study = inference.NewStudy(b.session.Ground, b.Automata.Store, options)
	b.study.Require(b.requirements)
	return cmp.Or(control.ObserveInstead(b.session.Ground), b.relaxation.AddTo(control))
}

func (b *bound) groundStep(ctx context.Context) error {
	control, reached := b.session.Control, b.studied
	if b.source.Kind == program.Fixed {
		reached = b.extent
	}
	// The steps of a walk on a grid grow with the square of the time. A relaxation that grows faster may
	// never end: it has fewer facts than the program, and no solver removes its false atoms.
	growth := math.Pow(float64(reached+1)/float64(b.sampleHorizon+1), 3)
	b.session.Ground.MaxSize = int(min(freeSize+growth*float64(b.sampleSize), 2*inference.MaxSize))
	before := b.session.Ground.Size()
	if err := b.session.GroundTo(ctx, b.studied); err != nil {
		return err
	}
	b.session.ended = b.session.nextTime
	if _, err := control.Solve(ctx, nil, nil); err != nil || ctx.Err() != nil {
		return cmp.Or(err, ctx.Err())
	}
	b.proofs.earn(literalCost * (b.session.Ground.Size() - before))
	b.beyond = map[clingo.Literal]int{}
	for time := 1; b.source.Kind == program.Fixed && time <= b.extent; time++ {
		b.beyond[control.Atoms().Find(program.Beyond(time)).Literal] = time
	}
	b.study.HiddenTimes = b.beyond
	if !b.study.Update(control.Atoms(), b.fixed) || b.study.Redefines {
		return ground.ErrAborted
	}
	return nil
}

func (b *bound) fixed(atom clingo.Literal) clingo.Truth {
	if time := b.beyond[atom]; time > 0 && time <= b.studied {
		return clingo.False
	}
	return b.study.ByRules(atom)
}

// repeats reports that all later steps are like the last one studied.
func (b *bound) repeats() bool {
	if !b.relaxation.Stationary || b.studied < program.Settled || b.studied+program.Span > b.extent {
		return false
	}
	before, consecutive := b.snapshot, b.snapshotAt == b.studied-1
	b.snapshot, b.snapshotAt = b.study.Snapshot(program.Span), b.studied
	if !consecutive || b.snapshot != before || b.studied < b.compareFrom {
		return false
	}
	// The latest time points may still get rules.
	time := b.studied - program.Span/2
	if b.obstacle = ""; !b.session.Ground.RepeatsAt(time, b.session.Control.Atoms(), b.beyond) {
		// Comparing reads all rules, so it is done ever more rarely.
		b.obstacle, b.compareFrom = fmt.Sprintf("the ground rules of the time points %d and %d differ", time-1, time), 2*b.studied
	}
	return b.obstacle == ""
}

func (b *bound) extrapolate() {
	first := b.studied + 1
	for _, m := range b.study.Monitors {
		for _, p := range m.Products {
			possible, never := p.FirstAfter(b.studied)
			if first = max(first, possible); never {
				b.conflict = b.study.Conflict(m)
				b.finish(math.MaxInt)
				return
			}
		}
	}
	b.finish(first)
}

func (b *bound) finish(first int) {
	b.finished, b.first = true, first
	b.closeSession()
	if b.relaxation != nil {
		b.relaxation.Close()
	}
}

func (b *bound) closeSession() {
	if b.session != nil {
		b.session.Control.Close()
	}
	b.session, b.study = nil, nil
}
