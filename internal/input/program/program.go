package program

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/rewrite"
	"github.com/delingo/delingo/internal/input/source"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/timing"
)

// Program is a parsed and rewritten program. It is safe for concurrent use.
type Program struct {
	*timing.Analysis
	Sites []theory.Site
	// HasPlain says that some formula is in plain LTLf.
	HasPlain bool

	// standalone says that telingo or clingo would choose the horizon, whatever the constants.
	standalone bool
	functions  clingo.Functions
	theories   clingo.Theories
	clock      *theory.Clock

	mutex       sync.Mutex
	closed      bool
	syntax      *clingo.Syntax
	statements  []clingo.Node
	definitions []clingo.Node
	predicates  []clingo.Signature
	// written has the text of a telingo program's constraints before they got their time arguments.
	written map[clingo.Position]string
}

var errClosed = errors.New("the program has been closed")

// Load reads and rewrites a program.
func Load(input Input) (*Program, error) {
	if input.Warn == nil {
		input.Warn = func(string) {}
	}
	p := &Program{syntax: &clingo.Syntax{}, functions: input.Functions, theories: input.Theories}
	if err := clingo.Guard(func() error { return p.load(input) }); err != nil {
		p.syntax.Close()
		return nil, err
	}
	return p, nil
}

func (p *Program) load(input Input) error {
	parsed, err := source.Read(input, p.syntax)
	if err != nil {
		return err
	}
	if err := cmp.Or(renameParts(parsed.Statements, input), checkScripts(parsed.Statements, input.Warn)); err != nil {
		return err
	}
	kind, err := timing.KindOf(parsed, input.Warn)
	if err != nil {
		return err
	}
	p.standalone = kind == Telingo || parsed.Incmode
	for _, statement := range parsed.Statements {
		if statement.Kind() == clingo.DefinitionNode {
			p.definitions = append(p.definitions, statement)
		}
	}
	if kind == Telingo {
		p.written = constraintTexts(parsed.Statements)
	} else {
		noteIgnoredParts(parsed.Statements, input.Warn)
	}
	if parsed.HasAmpersand {
		p.clock = rewrite.ClockOf(parsed.Statements)
	}
	if p.statements, p.Sites, err = rewrite.Program(p.syntax, parsed.Statements, kind == Telingo, input.Warn); err != nil {
		return err
	}
	for i, site := range p.Sites {
		p.Sites[i].Plain = parsed.Formulas[site.Position.File]
	}
	p.HasPlain = len(parsed.Formulas) > 0
	p.Analysis = timing.New(kind, p.statements, &p.mutex, p.addPart)
	return p.state(input)
}

// state takes in the time arguments that the user gives.
func (p *Program) state(input Input) (err error) {
	if p.Stated, err = timing.ParseStated(input.TimeArguments); err != nil || len(p.Stated) == 0 {
		return err
	}
	if p.Kind == Telingo {
		return errors.New("a time argument cannot be stated for a telingo program, whose atoms are written without their time")
	}
	known := p.Predicates()
	for _, other := range known {
		for predicate := range p.Stated {
			if _, stated := p.Stated[other]; !stated && other.Name == predicate.Name && other.Negative == predicate.Negative &&
				other.Arity == predicate.Arity+1 && !slices.Contains(known, predicate) {
				return fmt.Errorf("a time argument is stated for %s, but the program has %s; the arity counts the time too", predicate, other)
			}
		}
	}
	return nil
}

// Close frees the syntax trees.
func (p *Program) Close() {
	p.Forget()
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.syntax.Close()
	p.closed = true
}

// AddTo adds the program to a control. If that is to enforce formulas, call [Program.TellTimes] first.
func (p *Program) AddTo(control *clingo.Control) error { return p.add(control, p.statements, true) }

// AddConstantsTo adds only the #const statements to a control.
func (p *Program) AddConstantsTo(control *clingo.Control) error {
	return p.add(control, p.definitions, false)
}

func (p *Program) add(control *clingo.Control, statements []clingo.Node, withTheories bool) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.addLocked(control, statements, withTheories)
}

func (p *Program) addLocked(control *clingo.Control, statements []clingo.Node, withTheories bool) error {
	if p.closed {
		return errClosed
	}
	if withTheories && p.theories != nil {
		if err := control.Extend(p.theories); err != nil {
			return err
		}
	}
	if p.functions != nil {
		control.SetFunctions(p.functions)
	}
	if p.HasHeads() {
		copies := &clingo.Syntax{}
		defer copies.Close()
		statements = rewrite.PlaceTimes(copies, statements, control.Atoms().TimeArguments())
	}
	return control.AddStatements(statements)
}

// open returns the statements, or none once they are freed. It must be called with the mutex held.
func (p *Program) open() []clingo.Node {
	if p.closed {
		return nil
	}
	return p.statements
}

// Length returns how many statements the program has.
func (p *Program) Length() int { return len(p.statements) }

// HasHeads reports whether a formula stands in some rule's head.
func (p *Program) HasHeads() bool { return len(rewrite.HeadParts(p.Sites, 0, 0)) > 0 }

// OwnsConstant reports that the program's #const of this name says nothing of its horizon.
func (p *Program) OwnsConstant(name string) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.standalone && !p.closed && slices.ContainsFunc(p.definitions, func(d clingo.Node) bool { return d.Text(clingo.AttrName) == name })
}
