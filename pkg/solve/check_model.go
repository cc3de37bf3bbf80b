package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
	"github.com/delingo/delingo/internal/trace"
)

// check is one call of Check. It solves the program with the trace as
// assumptions and the temporal constraints switched off.
type check struct {
	source  *program.Program
	options *Options

	name       string
	trace      *trace.Trace
	predicates []clingo.Signature
	listed     map[clingo.Signature][]clingo.Symbol
	roles      map[clingo.Signature]program.Role
	horizon    int

	session *session
	// temporal has the guards that are off. Those of the other constraints are among the premises.
	temporal map[clingo.Literal]program.Guard
	premises []premise
}

// premise is an assumption: an atom's value, or that an ordinary constraint applies.
type premise struct {
	literal clingo.Literal
	atom    clingo.Symbol
	guard   *program.Guard
}

func (c *check) fail(format string, arguments ...any) error {
	return fmt.Errorf("%s: error: %s", c.name, fmt.Sprintf(format, arguments...))
}

func (c *check) inform(format string, arguments ...any) {
	c.options.OnWarning(fmt.Sprintf("%s: info: %s", c.name, fmt.Sprintf(format, arguments...)))
}

func (c *check) close() {
	if c.session != nil {
		c.session.control.Close()
	}
}

func (c *check) open() error {
	options := *c.options
	options.Engine, options.Models = "", 1
	compiler, err := newCompiler(&options, options.OnWarning)
	if err != nil {
		return err
	}
	arguments := options.clingoArguments((&plan{}).horizonConstants(&options, c.horizon))
	control, err := clingo.NewControl(append(arguments, "--opt-mode=ignore", "--enum-mode=auto"), options.OnWarning)
	if err != nil {
		return err
	}
	session, err := compiler.attach(control, true)
	if err != nil {
		control.Close()
		return err
	}
	c.session, session.source, session.sites, session.kind = session, c.source, c.source.Sites, c.source.Kind
	return control.Add(theory.Definition())
}

func (c *check) ground(ctx context.Context) error {
	if err := c.open(); err != nil {
		return err
	}
	s := c.session
	guards, deriving, err := c.source.AddGuardedTo(s.control)
	if err != nil {
		return err
	}
	var ordinary []premise
	c.temporal = map[clingo.Literal]program.Guard{}
	err = s.control.Backend(func(backend clingo.Backend) error {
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
		return nil
	})
	if err != nil {
		return err
	}
	if err := s.groundTo(ctx, c.horizon); err != nil {
		return err
	}
	constraints, err := s.read(c.horizon)
	if err != nil {
		return err
	}
	for _, predicate := range c.predicates {
		if err := c.pin(predicate); err != nil {
			return err
		}
	}
	sortByTime(c.premises)
	c.premises = append(c.premises, ordinary...)
	// The solver needs the truth of a formula only where it derives atoms from it.
	constraints = slices.DeleteFunc(constraints, func(constraint theory.Constraint) bool { return !deriving[constraint.Position] })
	return s.enforcer.Enforce(ctx, constraints, c.horizon)
}

// sortByTime makes the first premise that fails the earliest.
func sortByTime(premises []premise) {
	times := make(map[clingo.Symbol]int, len(premises))
	for _, p := range premises {
		times[p.atom], _ = timeOf(p.atom)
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
	for atom := range c.session.control.Atoms().Of(predicate) {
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

// solve reports whether there is a model with some premises, and lends it to use.
func (c *check) solve(ctx context.Context, premises []premise, use func(clingo.Model)) (bool, error) {
	assumptions := make([]clingo.Literal, len(premises))
	for i, p := range premises {
		assumptions[i] = p.literal
	}
	outcome, err := c.session.control.Solve(ctx, assumptions, func(model clingo.Model) (bool, error) {
		use(model)
		return false, nil
	})
	if err == nil && statusOf(outcome) == Unknown {
		err = cmp.Or(ctx.Err(), errors.New("the solver gave up before it had completed the trace"))
	}
	return outcome.Satisfiable(), err
}

// contradiction names the first premise that does not go with those before it.
func (c *check) contradiction(ctx context.Context) (err error) {
	count := sort.Search(len(c.premises), func(count int) bool {
		found := false
		if err == nil {
			found, err = c.solve(ctx, c.premises[:count], func(clingo.Model) {})
		}
		return !found
	})
	const contradicts = "the trace contradicts the program's ordinary rules"
	if err != nil || count == 0 {
		return cmp.Or(err, c.fail(contradicts))
	}
	switch culprit := c.premises[count-1]; {
	case culprit.guard != nil:
		return diagnostic.Errorf(culprit.guard.Position, "%s: it breaks this constraint at horizon %d", contradicts, c.horizon)
	case culprit.literal > 0:
		return c.fail("%s: %s cannot hold, given the trace up to there", contradicts, culprit.atom)
	default:
		return c.fail("%s: %s must hold, given the trace up to there, but is not listed", contradicts, culprit.atom)
	}
}

// determine returns the verdicts on the one trace that the rules make of the given one.
func (c *check) determine(ctx context.Context) (*verdicts, error) {
	v := c.newVerdicts(ctx)
	found, open, err := c.complete(ctx, v)
	switch {
	case err != nil:
		return nil, err
	case !found:
		return nil, c.contradiction(ctx)
	case open == "":
		return v, nil
	}
	// An answer that has no atom of a shown predicate says that there is none.
	if closed := c.pinShown(); len(closed) > 0 {
		found, stillOpen, err := c.complete(ctx, v)
		if err != nil {
			return nil, err
		}
		if found && stillOpen == "" {
			c.inform("taking %s as false: the program shows it, and the trace has no such atom", strings.Join(closed, ", "))
			return v, nil
		}
	}
	return nil, c.fail("the trace does not determine %s; list the atoms of the program's choices, "+
		"and declare a predicate that has none in the trace with #defined", open)
}

// pinShown assumes false the atoms of the shown predicates that the trace lacks, and returns those predicates.
func (c *check) pinShown() (closed []string) {
	atoms := c.session.control.Atoms()
	shown, all := c.source.Shown()
	if all && c.trace.Answers > 0 {
		shown = atoms.Signatures()
	}
	for _, predicate := range shown {
		if _, pinned := c.roles[predicate]; pinned || strings.HasPrefix(predicate.Name, "#") ||
			c.source.Kind == program.Incmode && predicate == program.IncmodeQuery(0).Signature() {
			continue
		}
		before := len(c.premises)
		for atom := range atoms.Of(predicate) {
			if !atom.Fact && atom.Literal != 0 {
				c.premises = append(c.premises, premise{literal: -atom.Literal, atom: atom.Symbol})
			}
		}
		if len(c.premises) > before {
			closed = append(closed, predicate.String())
		}
	}
	return closed
}

// complete finds a model and judges it. If another model differs in what the verdicts rest on, open names that.
func (c *check) complete(ctx context.Context, v *verdicts) (found bool, open string, err error) {
	if found, err = c.solve(ctx, c.premises, v.capture); !found || err != nil {
		return false, "", err
	}
	grounds, err := v.judge()
	if err != nil || len(grounds) == 0 {
		return true, "", err
	}
	var differs clingo.Literal
	err = c.session.control.Backend(func(backend clingo.Backend) error {
		differs = backend.NewAtom()
		for _, g := range grounds {
			backend.Rule(false, []clingo.Literal{differs}, g.otherwise)
		}
		return nil
	})
	if err != nil {
		return true, "", err
	}
	_, err = c.solve(ctx, append(slices.Clip(c.premises), premise{literal: differs}), func(model clingo.Model) {
		open = grounds[slices.IndexFunc(grounds, func(g basis) bool { return allTrue(g.otherwise, model.IsTrue) })].name()
	})
	return true, open, err
}

func allTrue(literals []clingo.Literal, isTrue func(clingo.Literal) bool) bool {
	return !slices.ContainsFunc(literals, func(literal clingo.Literal) bool { return !isTrue(literal) })
}
