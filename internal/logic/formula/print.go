package formula

import (
	"strconv"
	"strings"
)

// A shared subformula is printed each time it occurs, so the text of a small
// formula can be vast. No reader gets this far.
const maxPrintedLength = 1 << 20

var spellings = map[Op]string{
	OpFalse: "&false", OpTrue: "&true", OpInitial: "&initial", OpFinal: "&final", OpStep: "&t", OpBack: "&back",
	OpNot: "~", OpAnd: "&", OpOr: "|", OpImplies: "->", OpEquivalent: "<->", OpDiamond: ".>?", OpBox: ".>*",
	OpNext: ">", OpWeakNext: ">:", OpPrevious: "<", OpWeakPrevious: "<:", OpFinally: ">>", OpInitially: "<<",
	OpUntil: ">?", OpRelease: ">*", OpSince: "<?", OpTrigger: "<*",
	OpTest: "?", OpChoice: "+", OpSequence: ";;", OpStar: "*", OpRepeat: "^", OpRange: "^",
}

// Format returns a formula or path in the syntax of &del and &tel, with the
// atoms named by slot. A backward step, which users cannot write, is "&back".
func (s *Store) Format(id ID, name func(slot int) string) string {
	return s.Abridged(id, name, maxPrintedLength)
}

// Abridged is [Store.Format], but breaks off with "..." after limit bytes.
func (s *Store) Abridged(id ID, name func(slot int) string, limit int) string {
	p := printer{store: s, name: name, limit: limit}
	p.print(id)
	if p.Len() >= limit {
		return strings.ToValidUTF8(p.String()[:limit], "") + "..."
	}
	return p.String()
}

type printer struct {
	strings.Builder
	store *Store
	name  func(slot int) string
	limit int
}

// prefixOperand returns the operand of a node that is written "operator operand".
func prefixOperand(node Node) (ID, bool) {
	switch node.Op {
	case OpNot, OpTest, OpStar, OpFinally, OpInitially:
		return node.Left, true
	case OpNext, OpWeakNext, OpPrevious, OpWeakPrevious:
		return node.Left, node.N == 1
	case OpUntil, OpSince:
		return node.Right, node.Left == True
	case OpRelease, OpTrigger:
		return node.Right, node.Left == False
	}
	return 0, false
}

func (p *printer) print(id ID) {
	if p.Len() >= p.limit {
		return
	}
	node := p.store.nodes[id]
	spelling, count := spellings[node.Op.Unbounded()], strconv.Itoa(int(node.N))
	if node.N == Endless {
		count = "#sup"
	}
	if node.Op.IsWindow() {
		count = "[" + strconv.Itoa(int(node.M)) + "," + count + "]"
	}
	operand, prefix := prefixOperand(node)
	switch {
	case node.Op == OpAtom:
		p.WriteString(p.name(int(node.N)))
	case node.Op.Arity() == 0:
		p.WriteString(spelling)
	case prefix:
		p.WriteString(spelling + " ")
		p.operand(operand, false)
	case node.Op == OpRepeat || node.Op == OpRange:
		p.operand(node.Left, false)
		p.WriteString(" ^ " + count)
	case node.Op.IsWindow():
		node.Op = node.Op.Unbounded()
		if _, unary := prefixOperand(node); !unary {
			p.operand(node.Left, false)
			p.WriteByte(' ')
		}
		p.WriteString(count + " " + spelling + " ")
		p.operand(node.Right, false)
	case node.Op.Arity() == 1:
		p.WriteString(count + " " + spelling + " ")
		p.operand(node.Left, false)
	default:
		p.operand(node.Left, p.bare(node.Op, node.Left, true))
		p.WriteString(" " + spelling + " ")
		p.operand(node.Right, p.bare(node.Op, node.Right, false))
	}
}

// bare reports whether an operand of a binary operator needs no parentheses in either theory.
func (p *printer) bare(parent Op, id ID, left bool) bool {
	node := p.store.nodes[id]
	if _, prefix := prefixOperand(node); prefix {
		return true
	}
	switch parent {
	case OpAnd, OpOr, OpChoice, OpSequence:
		return left && node.Op == parent
	case OpDiamond, OpBox:
		return left || node.Op == OpDiamond || node.Op == OpBox
	}
	return false
}

func (p *printer) operand(id ID, bare bool) {
	if bare || p.store.nodes[id].Op.Arity() == 0 {
		p.print(id)
		return
	}
	p.WriteByte('(')
	p.print(id)
	p.WriteByte(')')
}
