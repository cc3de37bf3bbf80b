package check

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sort"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

func literalsOf(premises []premise) []clingo.Literal {
	literals := make([]clingo.Literal, len(premises))
	for i, p := range premises {
		literals[i] = p.literal
	}
	return literals
}

// solve reports whether there is a model with some premises, and lends it to use.
func (c *check) solve(ctx context.Context, premises []premise, use func(clingo.Model)) (bool, error) {
	outcome, err := c.session.Control.Solve(ctx, literalsOf(premises), func(model clingo.Model) (bool, error) {
		use(model)
		return false, nil
	})
	if err == nil && result.StatusOf(outcome) == result.Unknown {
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
		return diagnostic.Errorf(culprit.guard.Position, "%s: it breaks this constraint at horizon %d;\n  "+
			"only a constraint with a formula, such as \":- &tel{ >? bad }.\", gets a verdict", contradicts, c.horizon)
	case culprit.literal > 0:
		return c.fail("%s: %s cannot hold, given the trace up to there", contradicts, culprit.atom)
	default:
		return c.fail("%s: %s must hold, given the trace up to there, but is not listed", contradicts, culprit.atom)
	}
}

// determine returns the verdicts on the one trace that the rules make of the given one.
func (c *check) determine(ctx context.Context) (*explain.Judge, error) {
	v := c.newJudge(ctx)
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
	atoms := c.session.Control.Atoms()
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
func (c *check) complete(ctx context.Context, v *explain.Judge) (found bool, open string, err error) {
	if found, err = c.solve(ctx, c.premises, v.Capture); !found || err != nil {
		return false, "", err
	}
	grounds, err := v.Decide(literalsOf(c.premises))
	if err == nil {
		open, err = c.varying(ctx, grounds)
	}
	return true, open, err
}

// onlyModel returns a judge of the constraints if the rules settle all that those depend on, beside the truth of formulas. Otherwise it returns nil.
func (c *check) onlyModel(ctx context.Context) (*explain.Judge, error) {
	if err := c.ground(ctx); err != nil || c.derives {
		return nil, err
	}
	v := c.newJudge(ctx)
	if found, err := c.solve(ctx, c.premises, v.Capture); !found || err != nil {
		return nil, err
	}
	if open, err := c.varying(ctx, v.Choices()); open != "" || err != nil {
		return nil, err
	}
	_, err := v.Decide(nil)
	return v, err
}

func (c *check) newJudge(ctx context.Context) *explain.Judge {
	return explain.NewJudge(ctx, c.session, c.temporal, c.horizon, c.options.AnalysisBudget())
}

// varying names one of the grounds that is different in some model, or returns "".
func (c *check) varying(ctx context.Context, grounds []explain.Basis) (open string, err error) {
	if len(grounds) == 0 {
		return "", nil
	}
	var differs clingo.Literal
	err = c.session.Control.Backend(func(backend clingo.Backend) error {
		differs = backend.NewAtom()
		for _, g := range grounds {
			backend.Rule(false, []clingo.Literal{differs}, g.Otherwise)
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	_, err = c.solve(ctx, append(slices.Clip(c.premises), premise{literal: differs}), func(model clingo.Model) {
		open = grounds[slices.IndexFunc(grounds, func(g explain.Basis) bool { return allTrue(g.Otherwise, model.IsTrue) })].Name()
	})
	return open, err
}

func allTrue(literals []clingo.Literal, isTrue func(clingo.Literal) bool) bool {
	return !slices.ContainsFunc(literals, func(literal clingo.Literal) bool { return !isTrue(literal) })
}
