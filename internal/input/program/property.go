package program

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/rewrite"
	"github.com/delingo/delingo/internal/input/source"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Refutation is a program whose plans are those of another program that violate a property. Close it to free it.
//
// Each constraint of the property derives an atom instead, and the last time point needs one of those.
// The constraint itself is kept under a guard that is false, so that a violation can be explained.
//
// Example: ":- not &tel{ >* safe }." becomes "violated :- not &tel{ >* safe }. :- not violated.".
type Refutation struct {
	*Program
	Guards []Guard

	templates *ast.Templates
	// violated has the atom of each constraint, in a program for the constant horizon.
	violated []string
}

// Refuting reads a property in the program's kind.
func (p *Program) Refuting(property Input) (*Refutation, error) {
	copied, err := p.copyKeeping(func(timing.Statement) bool { return true })
	if err != nil {
		return nil, err
	}
	r := &Refutation{Program: copied, templates: ast.NewTemplates(copied.syntax)}
	if err := clingo.Guard(func() error { return r.read(property) }); err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// Keeping returns the program with only some of its temporal constraints, and without optimisation. Close it to free it.
func (p *Program) Keeping(keep func(clingo.Position) bool) (*Program, error) {
	return p.copyKeeping(func(s timing.Statement) bool {
		return !s.Temporal || s.Node.Position().File == ast.TemplateFile || keep(s.Node.Position())
	})
}

func (p *Program) copyKeeping(keep func(timing.Statement) bool) (*Program, error) {
	described := p.Statements()
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.closed {
		return nil, errClosed
	}
	c := &Program{
		Sites: p.Sites, HasPlain: p.HasPlain, standalone: p.standalone, functions: p.functions, theories: p.theories, clock: p.clock,
		syntax: &clingo.Syntax{}, written: maps.Clone(p.written), Analysis: p.Analysis,
	}
	var statements []clingo.Node
	for _, s := range described {
		if keep(s) && s.Node.Kind() != clingo.MinimizeNode {
			statements = append(statements, c.syntax.Copy(s.Node))
		}
	}
	c.replace(statements)
	return c, nil
}

// replace gives a program that nobody uses yet other statements.
func (p *Program) replace(statements []clingo.Node) {
	stated := p.Stated
	p.statements, p.Analysis = statements, timing.New(p.Kind, statements, &p.mutex, p.addPart)
	p.Stated = stated
	p.definitions = slices.DeleteFunc(slices.Clone(statements), func(s clingo.Node) bool { return s.Kind() != clingo.DefinitionNode })
}

func (r *Refutation) read(input Input) error {
	parsed, err := source.Read(input, r.syntax)
	if err != nil {
		return err
	}
	if err := cmp.Or(r.checkParts(parsed.Statements), checkScripts(parsed.Statements, input.Warn)); err != nil {
		return err
	}
	namesParts := slices.ContainsFunc(parsed.Statements, func(s clingo.Node) bool { return s.Kind() == clingo.ProgramNode && partOf(s).Name != "base" })
	own, ownSites, written := r.statements, len(r.Sites), constraintTexts(parsed.Statements)
	property, sites, err := rewrite.Further(r.syntax, parsed.Statements, r.Kind == Telingo, r.Sites, r.clock, input.Warn)
	if err != nil {
		return err
	}
	// HasPlain stays as it is: the atoms of a property need rules, and a misspelt one deserves its warning.
	r.Sites = sites
	for i := ownSites; i < len(sites); i++ {
		sites[i].Plain = parsed.Formulas[sites[i].Position.File]
	}
	r.replace(slices.Concat(own, property))
	if property, err = r.Property(len(own), namesParts); err != nil {
		return err
	}
	if property = r.negate(property, written); len(r.Guards) == 0 {
		return errors.New("the property has no integrity constraint, such as \":- not &tel{ >* safe }.\", so there is nothing to prove")
	}
	r.replace(slices.Concat(own, property, r.demand()))
	return nil
}

// checkParts refuses a part that would never be grounded, as all its constraints would hold.
func (r *Refutation) checkParts(statements []clingo.Node) error {
	parts := append([]clingo.Signature{{Name: "base"}}, timing.Parts[r.Kind]...)
	for _, statement := range statements {
		if statement.Kind() == clingo.ProgramNode && !slices.Contains(parts, partOf(statement)) {
			return diagnostic.Errorf(statement.Position(), "the property has the part %s, but this kind of program has only %s",
				partOf(statement), strings.Trim(strings.ReplaceAll(fmt.Sprint(parts), " ", ", "), "[]"))
		}
	}
	return nil
}

func (r *Refutation) negate(property []clingo.Node, written map[clingo.Position]string) (statements []clingo.Node) {
	time := "0"
	for _, statement := range property {
		if statement.Kind() == clingo.ProgramNode {
			time = cmp.Or(ast.FirstParameter(statement), "0")
		}
		if statements = append(statements, statement); statement.Kind() != clingo.RuleNode || !ast.DerivesNothing(statement) {
			continue
		}
		atom := fmt.Sprintf("%s(%s)", timing.Violated, time)
		if r.Kind == Fixed {
			// With a predicate of its own, a constraint about time 0 need not wait for those about the whole trace.
			atom = fmt.Sprintf("%s_%d", timing.Violated, len(r.Guards))
			r.violated = append(r.violated, atom)
		}
		statements = append(statements, rewrite.Deriving(r.templates, statement, atom))
		position, guard := statement.Position(), fmt.Sprintf("property_%d", len(r.Guards))
		statement.Append(clingo.AttrBody, r.templates.Literal(ast.HiddenMarker+guard))
		r.Guards = append(r.Guards, Guard{
			Atom: clingo.Function(ast.HiddenPrefix + guard), Position: position, Temporal: true, Text: strings.Replace(written[position], "#false :-", ":-", 1),
		})
	}
	return statements
}

// demand returns the statements that ask for a violation, and declare the guards.
func (r *Refutation) demand() (statements []clingo.Node) {
	add := func(texts ...string) {
		for _, text := range texts {
			statements = append(statements, r.templates.Statement(strings.NewReplacer("VIOLATED", timing.Violated, "NOW", ast.Now).Replace(text)))
		}
	}
	const carry = "VIOLATED(NOW) :- VIOLATED(NOW-1)."
	switch r.Kind {
	case Fixed:
		add("#program base.", ":- not "+strings.Join(r.violated, ", not ")+".")
	case Incmode:
		add("#program step(NOW).", carry, "#program check(NOW).", ":- query(NOW), not VIOLATED(NOW).", "#program base.", "#defined VIOLATED/1.")
	case Telingo:
		add("#program dynamic(NOW).", carry, "#program always(NOW).", ":- hidden__final(NOW), not VIOLATED(NOW).", "#program initial(NOW).", "#defined VIOLATED/1.")
	}
	for i := range r.Guards {
		add(fmt.Sprintf("#external hidden__property_%d.", i))
	}
	for _, atom := range r.violated {
		add("#defined " + atom + "/0.")
	}
	return statements
}
