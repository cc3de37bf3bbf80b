package program

import (
	"errors"
	"slices"
	"sync"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Program is a parsed and rewritten program. It is safe for concurrent use.
type Program struct {
	Kind  Kind
	Sites []theory.Site
	// HasPlain says that some formula is in plain LTLf.
	HasPlain bool

	// standalone says that telingo or clingo would choose the horizon, whatever the constants.
	standalone bool
	functions  clingo.Functions

	mutex       sync.Mutex
	closed      bool
	syntax      *clingo.Syntax
	statements  []clingo.Node
	definitions []clingo.Node
	predicates  []clingo.Signature
	outlined    []*outline
	// written has the text of a telingo program's constraints before they got their time arguments.
	written map[clingo.Position]string
}

var errClosed = errors.New("the program has been closed")

// Load reads and rewrites a program.
func Load(input Input) (*Program, error) {
	if input.Warn == nil {
		input.Warn = func(string) {}
	}
	p := &Program{syntax: &clingo.Syntax{}, functions: input.Functions}
	if err := clingo.Guard(func() error { return p.load(input) }); err != nil {
		p.Close()
		return nil, err
	}
	return p, nil
}

func (p *Program) load(input Input) (err error) {
	l := &loader{Input: input, syntax: p.syntax}
	if err = l.all(); err != nil {
		return err
	}
	if p.Kind, err = l.kind(); err != nil {
		return err
	}
	p.standalone = p.Kind == Telingo || l.incmode
	rewriter := NewRewriter(p.syntax)
	for _, statement := range l.statements {
		switch statement.Kind() {
		case clingo.DefinitionNode:
			p.definitions = append(p.definitions, statement)
		case clingo.ScriptNode:
			if language := statement.Text(clingo.AttrName); !clingo.HasScripting(language) {
				return diagnostic.Errorf(statement.Position(), "this delingo cannot run #script (%s); Python functions work "+
					"in the delingo command that \"pip install\" provides, in \"python -m delingo\", "+
					"and in Python after clingo.script.enable_python()", language)
			}
		}
	}
	statements := l.statements
	if p.Kind == Telingo {
		rewriter.telingo, p.written = true, constraintTexts(statements)
		if statements, err = rewriteTelingo(rewriter.templates, statements, input.Warn); err != nil {
			return err
		}
	}
	p.statements, err = rewriter.rewriteAll(statements)
	p.Sites = rewriter.Sites
	p.attachPlain(l.formulas)
	return err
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
	return p.addStatements(control, *statements)
}

func (p *Program) addStatements(control *clingo.Control, statements []clingo.Node) error {
	if p.functions != nil {
		control.SetFunctions(p.functions)
	}
	return control.AddStatements(statements)
}

// MayUse reports whether a constant's name occurs anywhere in the program.
func (p *Program) MayUse(constant string) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.ContainsFunc(p.statements, func(statement clingo.Node) bool { return mentions(statement.String(), constant) > 0 })
}

// OwnsConstant reports that the program's #const of this name says nothing of its horizon.
func (p *Program) OwnsConstant(name string) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.standalone && slices.ContainsFunc(p.definitions, func(d clingo.Node) bool { return d.Text(clingo.AttrName) == name })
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
