package solve

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
)

// compiler is what the controls of one search share, so that each formula is translated once.
type compiler struct {
	automata *automaton.Cache
	engine   engine.Engine
	unknown  *unknownPredicates
	// easy says that the horizons so far took few conflicts, so that the next will hardly repay inference.
	easy bool
}

func newCompiler(options *Options, warn func(string)) (*compiler, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	if !options.warnsOfUndefinedAtoms() {
		warn = func(string) {}
	}
	c := &compiler{automata: automaton.NewCache(), unknown: newUnknownPredicates(warn)}
	var err error
	c.engine, err = options.newEngine(c.automata)
	return c, err
}

// session is one control with an engine attached.
type session struct {
	*compiler
	control  *clingo.Control
	ground   *ground.Program
	reader   *theory.Reader
	enforcer engine.Enforcer
	growing  bool

	// source is nil if clingo parsed the program by itself.
	source *program.Program
	sites  []theory.Site
	kind   program.Kind
	late   map[clingo.Signature]bool
	// nextTime is the first time point that has not been grounded.
	nextTime    int
	checked     ground.Mark
	constraints []theory.Constraint
}

func (c *compiler) attach(control *clingo.Control, growing bool) (*session, error) {
	s := &session{compiler: c, control: control, ground: &ground.Program{}, reader: theory.NewReader(c.automata.Store), growing: growing}
	if err := control.Observe(s.ground); err != nil {
		return nil, err
	}
	var err error
	s.enforcer, err = c.engine.Attach(engine.Setting{
		Control: control, Ground: s.ground, Automata: c.automata, Growing: growing, Late: s.isLate, Easy: c.easy, Unread: s.reader.HasUnread,
	})
	return s, err
}

func (s *session) isLate(predicate clingo.Signature) bool {
	if s.source == nil {
		return s.kind != program.Telingo
	}
	if s.late == nil {
		s.late = s.source.Late()
	}
	return s.late[predicate]
}

func (s *session) add(source *program.Program) error {
	s.source, s.sites, s.kind = source, source.Sites, source.Kind
	return source.AddTo(s.control)
}

// groundTo grounds the time points up to a horizon, and marks that as the last.
func (s *session) groundTo(ctx context.Context, horizon int) error {
	defer context.AfterFunc(ctx, s.ground.Abort)()
	if s.kind == program.Fixed {
		if s.nextTime++; s.nextTime > 1 {
			return nil
		}
		return s.control.Ground(clingo.Part{Name: "base"})
	}
	parts, last := program.TelingoParts, program.TelingoFinal
	if s.kind == program.Incmode {
		parts, last = program.IncmodeParts, program.IncmodeQuery
		if s.nextTime == 0 {
			if err := s.control.Add(program.IncmodeExternal); err != nil {
				return err
			}
		}
	}
	for ; s.nextTime <= horizon; s.nextTime++ {
		if s.nextTime > 0 {
			if err := s.control.SetExternal(last(s.nextTime-1), clingo.ExternalRelease); err != nil {
				return err
			}
		}
		if err := s.control.Ground(parts(s.nextTime)...); err != nil {
			return err
		}
	}
	return s.control.SetExternal(last(horizon), clingo.ExternalTrue)
}

// read returns the temporal atoms that have been grounded since the last call.
func (s *session) read(horizon int) ([]theory.Constraint, error) {
	constraints, err := s.reader.Read(s.control.TheoryAtoms(), s.sites)
	if err == nil && s.source == nil {
		err = s.refusePositiveUse(constraints)
	}
	if err != nil {
		s.reader.Forget(constraints)
		return nil, err
	}
	s.constraints = append(s.constraints, constraints...)
	s.unknown.note(constraints)
	// Without the source, the predicates of later steps are unknown until one is grounded.
	if s.source != nil || s.kind == program.Fixed && !s.growing || horizon > 0 {
		s.unknown.report(s.control.Atoms(), s.source)
	}
	return constraints, nil
}

// enforce readies the control to be solved at a horizon.
func (s *session) enforce(ctx context.Context, horizon int) error {
	constraints, err := s.read(horizon)
	if err != nil {
		return err
	}
	return s.enforcer.Enforce(ctx, constraints, horizon)
}

// refusePositiveUse does on the ground rules what rewriting does on the source.
// Atoms without a symbol are the grounder's own, as for weak constraints, and do no harm.
func (s *session) refusePositiveUse(constraints []theory.Constraint) error {
	sources := map[clingo.Literal]bool{}
	for _, constraint := range constraints {
		sources[constraint.Literal] = true
	}
	if supported := s.ground.Supported(s.checked, sources); len(supported) > 0 {
		atoms := s.control.Atoms()
		for _, predicate := range atoms.Signatures() {
			for atom := range atoms.Of(predicate) {
				for i := 0; supported[atom.Literal] != 0 && i < len(constraints); i++ {
					if c := constraints[i]; c.Literal == supported[atom.Literal] {
						return diagnostic.Errorf(c.Position, "%s depends on %s: %s", atom.Symbol, c.Format(s.automata.Store), program.PositiveUse)
					}
				}
			}
		}
	}
	s.checked = s.ground.End()
	return nil
}

// verify decides every formula on a model by definition.
func (s *session) verify(model clingo.Model, horizon int) error {
	for _, constraint := range s.constraints {
		if holds := constraint.Holds(s.automata.Store, s.control.Atoms(), horizon, model.IsTrue); holds != model.IsTrue(constraint.Literal) {
			return diagnostic.Errorf(constraint.Position, "verification failed: at horizon %d the solver took %s at time %d for %t",
				horizon, constraint.Format(s.automata.Store), constraint.Time, !holds)
		}
	}
	return nil
}
