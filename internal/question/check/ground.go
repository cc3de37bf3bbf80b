package check

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/search/session"
)

// premise is an assumption: an atom's value, or that an ordinary constraint applies.
type premise struct {
	literal clingo.Literal
	atom    clingo.Symbol
	guard   *program.Guard
}

func (c *check) open() error {
	options := *c.options
	options.Engine, options.Models = "", 1
	compiler, err := session.NewCompiler(&options, options.OnWarning)
	if err != nil {
		return err
	}
	arguments := options.ClingoArguments(options.HorizonConstants(c.source, c.horizon))
	control, err := clingo.NewControl(append(arguments, "--opt-mode=ignore", "--enum-mode=auto"), options.OnWarning)
	if err != nil {
		return err
	}
	if c.session, err = compiler.Attach(control, true); err != nil {
		control.Close()
		return err
	}
	c.session.SetSource(c.source)
	if c.clock != nil {
		clock := &theory.Clock{Given: c.clock}
		c.session.Sites = slices.Clone(c.source.Sites)
		for i := range c.session.Sites {
			c.session.Sites[i].Clock = clock
		}
	}
	return control.Add(theory.Definition())
}

func (c *check) ground(ctx context.Context) error {
	defer func(start time.Time) { c.grounding += time.Since(start) }(time.Now())
	if err := c.open(); err != nil {
		return err
	}
	s := c.session
	var ordinary []premise
	c.temporal = map[clingo.Literal]program.Guard{}
	deriving, err := c.source.AddGuardedTo(s.Control, func(backend clingo.Backend, guards []program.Guard) {
		for i, guard := range guards {
			if literal := backend.Atom(guard.Atom); guard.Temporal {
				backend.External(literal, clingo.ExternalFalse)
				c.temporal[literal] = guard
			} else {
				backend.External(literal, clingo.ExternalFree)
				ordinary = append(ordinary, premise{literal: literal, guard: &guards[i]})
			}
		}
		for _, predicate := range c.predicates {
			for i := 0; c.roles[predicate].Input && i < len(c.listed[predicate]); i++ {
				backend.Rule(false, []clingo.Literal{backend.Atom(c.listed[predicate][i])}, nil)
			}
		}
	})
	if err != nil {
		return err
	}
	if err := s.GroundTo(ctx, c.horizon); err != nil {
		return err
	}
	constraints, err := s.Read(c.horizon)
	if err != nil {
		return err
	}
	for _, predicate := range c.predicates {
		if err := c.pin(predicate); err != nil {
			return err
		}
	}
	c.sortByTime(c.premises)
	c.premises = append(c.premises, ordinary...)
	// The solver needs the truth of a formula only where it derives atoms from it.
	constraints = slices.DeleteFunc(constraints, func(constraint theory.Constraint) bool { return !deriving[constraint.Position] })
	c.derives = slices.Contains(slices.Collect(maps.Values(deriving)), true)
	return s.Enforcer.Enforce(ctx, constraints, c.horizon)
}

// sortByTime makes the first premise that fails the earliest.
func (c *check) sortByTime(premises []premise) {
	times := make(map[clingo.Symbol]int, len(premises))
	for _, p := range premises {
		times[p.atom], _ = timeOf(p.atom, c.roles[p.atom.Signature()].Time)
	}
	slices.SortStableFunc(premises, func(a, b premise) int { return times[a.atom] - times[b.atom] })
}

// pin assumes that a predicate has exactly the atoms that the trace lists.
func (c *check) pin(predicate clingo.Signature) error {
	role, missing := c.roles[predicate], map[clingo.Symbol]bool{}
	if !role.Defined {
		return nil
	}
	for _, atom := range c.listed[predicate] {
		missing[atom] = true
	}
	for atom := range c.session.Control.Atoms().Of(predicate) {
		listed := missing[atom.Symbol]
		switch {
		case atom.Fact && !listed && !role.Extensible:
			return c.fail("the trace contradicts the program's ordinary rules: they derive %s, which it does not list", atom.Symbol)
		case atom.Fact:
		case atom.Literal == 0:
			continue
		case listed:
			c.premises = append(c.premises, premise{literal: atom.Literal, atom: atom.Symbol})
		default:
			c.premises = append(c.premises, premise{literal: -atom.Literal, atom: atom.Symbol})
		}
		delete(missing, atom.Symbol)
	}
	if i := slices.IndexFunc(c.listed[predicate], func(atom clingo.Symbol) bool { return missing[atom] }); i >= 0 {
		return c.fail("the trace contradicts the program's ordinary rules: they cannot derive %s at horizon %d", c.listed[predicate][i], c.horizon)
	}
	return nil
}
