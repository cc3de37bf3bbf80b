package session

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/config"
	"github.com/delingo/delingo/internal/denial"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/program"
)

const (
	// lookaheadAfter horizons have been solved before the lookahead starts. Most easy problems end sooner.
	lookaheadAfter = 3
	// firstExtent is how far ahead a program for the constant horizon is grounded at first. Each further time it is twice as far.
	firstExtent = 14
)

// lookahead finds the first horizon at which the lasting constraints can hold, given
// the program's state variables. It studies a relaxation of the program in a control
// without a solver. Once the steps repeat, it tells of later ones without grounding them.
type lookahead struct {
	compiler     *Compiler
	source       *program.Program
	relaxation   *program.Relaxation
	requirements []inference.Requirement

	session *Session
	study   *inference.Study
	// extent is the greatest horizon that the session can serve, and studied the last that it has.
	extent, studied int
	// beyond has the time points of the relaxation's external atoms.
	beyond     map[clingo.Literal]int
	snapshot   string
	snapshotAt int

	// If finished, the horizons from the last one asked about up to first, but not that, are ruled out.
	finished bool
	first    int
	// conflict has requirements that no later horizon can meet, if there are such.
	conflict []int
}

func newLookahead(compiler *Compiler, source *program.Program, constraints *denial.Set) *lookahead {
	l := &lookahead{compiler: compiler, source: source, finished: true}
	var wanted []clingo.Signature
	for _, atom := range constraints.Atoms {
		wanted = append(wanted, timedPredicate(atom))
	}
	if l.relaxation = source.Relax(compiler.settings.ProgramConstants(), wanted); l.relaxation == nil {
		return l
	}
	late := source.Late()
	for i, r := range constraints.Requirements {
		required, usable := inference.Requirement{Formula: r.Formula, Origin: i}, r.Time == 0
		for _, atom := range r.Atoms {
			required.Atoms = append(required.Atoms, constraints.Atoms[atom])
			usable = usable && l.relaxation.Keeps(wanted[atom]) && (source.Kind == program.Fixed || !late[wanted[atom]])
		}
		if usable {
			l.requirements = append(l.requirements, required)
		}
	}
	if l.finished = false; len(l.requirements) == 0 {
		l.finish(0)
	}
	return l
}

func timedPredicate(atom clingo.Symbol) clingo.Signature {
	predicate := atom.Signature()
	predicate.Arity++
	return predicate
}

// rulesOut must be asked about rising horizons. A nil lookahead rules out nothing.
func (l *lookahead) rulesOut(ctx context.Context, horizon int) bool {
	if l == nil {
		return false
	}
	if !l.finished {
		// If the relaxation cannot be grounded, the search goes on without it, and reports what is wrong with the program.
		if l.advance(ctx, horizon) != nil || !l.anyProduct(func(p *inference.Product) bool { return p.RulesOut(horizon) }) {
			l.finish(horizon)
		} else if l.repeats() {
			l.extrapolate()
		}
	}
	return !l.finished || horizon < l.first
}

func (l *lookahead) anyProduct(holds func(*inference.Product) bool) bool {
	return slices.ContainsFunc(l.study.Monitors, func(m *inference.Monitor) bool { return slices.ContainsFunc(m.Products, holds) })
}

// advance studies one horizon after the other, so that all it knows at one holds for that and all later ones.
func (l *lookahead) advance(ctx context.Context, horizon int) error {
	if l.session == nil || horizon > l.extent {
		if err := l.open(horizon + max(firstExtent, l.extent)); err != nil {
			return err
		}
	}
	for l.studied < horizon && ctx.Err() == nil {
		if l.studied++; l.studied == 0 || l.source.Kind != program.Fixed {
			if err := l.groundStep(ctx); err != nil {
				return err
			}
		}
		l.study.Advance(l.session.Control.Atoms(), l.studied)
	}
	return ctx.Err()
}

func (l *lookahead) open(extent int) error {
	l.closeSession()
	settings := *l.compiler.settings
	var constants map[string]int
	if l.extent, l.studied, l.snapshot = config.MaxHorizon, -1, ""; l.source.Kind == program.Fixed {
		l.extent, constants = extent, settings.HorizonConstants(l.source, extent)
	}
	control, err := clingo.NewControl(settings.ClingoArguments(constants), func(string) {})
	if err != nil {
		return err
	}
	l.session = &Session{Compiler: l.compiler, Control: control, Ground: &ground.Program{MaxSize: 2 * inference.MaxSize}, Kind: l.source.Kind}
	options := settings.Inference()
	options.NoLandmarks = true
	l.study = inference.NewStudy(l.session.Ground, l.compiler.Automata.Store, options)
	l.study.Require(l.requirements)
	return cmp.Or(control.ObserveInstead(l.session.Ground), l.relaxation.AddTo(control))
}

func (l *lookahead) groundStep(ctx context.Context) error {
	control := l.session.Control
	if err := l.session.GroundTo(ctx, l.studied); err != nil {
		return err
	}
	// The grounder holds some rules back until the solve call.
	if _, err := control.Solve(ctx, nil, nil); err != nil || ctx.Err() != nil {
		return cmp.Or(err, ctx.Err())
	}
	l.beyond = map[clingo.Literal]int{}
	for time := 1; l.source.Kind == program.Fixed && time <= l.extent; time++ {
		l.beyond[control.Atoms().Find(program.Beyond(time)).Literal] = time
	}
	if !l.study.Update(control.Atoms(), l.fixed) || l.study.Redefines {
		return ground.ErrAborted
	}
	return nil
}

func (l *lookahead) fixed(atom clingo.Literal) clingo.Truth {
	if time := l.beyond[atom]; time > 0 && time <= l.studied {
		return clingo.False
	}
	return l.study.ByRules(atom)
}

// repeats reports that all later steps are like the last one studied.
func (l *lookahead) repeats() bool {
	if !l.relaxation.Stationary || l.studied < program.Settled || l.studied+program.Span > l.extent {
		return false
	}
	before, consecutive := l.snapshot, l.snapshotAt == l.studied-1
	l.snapshot, l.snapshotAt = l.study.Snapshot(program.Span), l.studied
	return consecutive && l.snapshot == before
}

func (l *lookahead) extrapolate() {
	first := l.studied + 1
	for _, m := range l.study.Monitors {
		for _, p := range m.Products {
			possible, never := p.FirstAfter(l.studied)
			if first = max(first, possible); never {
				l.conflict = l.study.Conflict(m)
				l.finish(math.MaxInt)
				return
			}
		}
	}
	l.finish(first)
}

func (l *lookahead) finish(first int) {
	l.finished, l.first = true, first
	l.closeSession()
	if l.relaxation != nil {
		l.relaxation.Close()
	}
}

func (l *lookahead) closeSession() {
	if l.session != nil {
		l.session.Control.Close()
	}
	l.session, l.study = nil, nil
}
