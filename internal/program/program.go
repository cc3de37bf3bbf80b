package program

import (
	"errors"
	"slices"
	"sync"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/theory"
)

// Kind is how a program's horizon grows.
type Kind int

// The kinds are told apart by the program's #program parts.
const (
	Fixed   Kind = iota // only base, which may use the horizon constant
	Incmode             // base, step(t) and check(t)
	Telingo             // initial, dynamic, always and final
)

// Parts lists the #program parts that mark each kind, with their arities.
var Parts = map[Kind][]clingo.Signature{
	Incmode: {{Name: "step", Arity: 1}, {Name: "check", Arity: 1}},
	Telingo: {{Name: "initial"}, {Name: "dynamic"}, {Name: "always"}, {Name: "final"}},
}

// Program is a parsed and rewritten program. It is safe for concurrent use.
type Program struct {
	Kind  Kind
	Sites []theory.Site

	mutex       sync.Mutex
	closed      bool
	syntax      *clingo.Syntax
	statements  []clingo.Node
	definitions []clingo.Node
	predicates  []clingo.Signature
	outlined    []*outline
}

var errClosed = errors.New("the program has been closed")

// Load reads and rewrites a program.
func Load(input Input) (*Program, error) {
	if input.Warn == nil {
		input.Warn = func(string) {}
	}
	p := &Program{syntax: &clingo.Syntax{}}
	if err := clingo.Guard(func() error { return p.load(input) }); err != nil {
		p.Close()
		return nil, err
	}
	return p, nil
}

func (p *Program) load(input Input) (err error) {
	l := &loader{Input: input, syntax: p.syntax, loaded: map[string]bool{}}
	if err = l.all(); err != nil {
		return err
	}
	if p.Kind, err = kindOf(l.statements); err != nil {
		return err
	}
	rewriter := NewRewriter(p.syntax)
	for _, statement := range l.statements {
		switch statement.Kind() {
		case clingo.DefinitionNode:
			p.definitions = append(p.definitions, statement)
		case clingo.ScriptNode:
			if language := statement.Text(clingo.AttrName); !clingo.HasScripting(language) {
				return diagnostic.Errorf(statement.Position(), "this delingo cannot run #script (%s); Python functions work "+
					"in the delingo command that \"pip install\" provides, and in \"python -m delingo\"", language)
			}
		}
	}
	statements := l.statements
	if p.Kind == Telingo {
		rewriter.telingo = true
		if statements, err = rewriteTelingo(rewriter.templates, statements); err != nil {
			return err
		}
	}
	for _, statement := range statements {
		keep, err := rewriter.Rewrite(statement)
		if err != nil {
			return err
		}
		if keep {
			p.statements = append(p.statements, statement)
		}
	}
	p.Sites = rewriter.Sites
	return nil
}

func kindOf(statements []clingo.Node) (Kind, error) {
	found := Fixed
	for _, statement := range statements {
		if statement.Kind() != clingo.ProgramNode {
			continue
		}
		part := clingo.Signature{Name: statement.Text(clingo.AttrName), Arity: len(statement.List(clingo.AttrParameters))}
		for kind, parts := range Parts {
			if !slices.Contains(parts, part) {
				continue
			}
			if found != Fixed && found != kind {
				return found, diagnostic.Errorf(statement.Position(),
					"the program mixes incmode's parts (step, check) with telingo's (initial, dynamic, always, final)")
			}
			found = kind
		}
	}
	return found, nil
}

// Close frees the syntax trees.
func (p *Program) Close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.syntax.Close()
	p.closed, p.statements, p.definitions, p.outlined = true, nil, nil, nil
}

// AddTo adds the program to a control.
func (p *Program) AddTo(control *clingo.Control) error { return p.add(control, &p.statements) }

// AddConstantsTo adds only the #const statements to a control.
func (p *Program) AddConstantsTo(control *clingo.Control) error {
	return p.add(control, &p.definitions)
}

func (p *Program) add(control *clingo.Control, statements *[]clingo.Node) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.closed {
		return errClosed
	}
	return control.AddStatements(*statements)
}

// MayUse reports whether a constant's name occurs anywhere in the program.
func (p *Program) MayUse(constant string) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.ContainsFunc(p.statements, func(statement clingo.Node) bool { return mentions(statement.String(), constant) > 0 })
}

// Predicates returns the predicates that occur in any part, or in #defined.
func (p *Program) Predicates() []clingo.Signature {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.predicates != nil {
		return p.predicates
	}
	seen := map[clingo.Signature]bool{}
	add := func(predicate clingo.Signature) {
		if !seen[predicate] {
			seen[predicate], p.predicates = true, append(p.predicates, predicate)
		}
	}
	for _, statement := range p.statements {
		statement.Walk(func(node clingo.Node) bool {
			switch node.Kind() {
			case clingo.DefinedNode:
				add(signatureOf(node))
			case clingo.SymbolicAtomNode:
				for _, function := range functionsOf(node.Child(clingo.AttrSymbol), false) {
					add(function.signature())
				}
				return false
			}
			return true
		})
	}
	return p.predicates
}
