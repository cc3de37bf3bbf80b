package formula

type signed struct {
	id      ID
	negated bool
}

// Normal returns the negation normal form of f. It has only constants, atoms,
// negated atoms, and, or, diamonds and boxes. Temporal operators become paths,
// and no star has both forward and backward steps outside its tests.
// Only the windows that measure the clock stay, with their operands in normal form.
func (s *Store) Normal(f ID) ID { return s.normalize(f, false) }

// Negated returns the negation normal form of "not f".
func (s *Store) Negated(f ID) ID { return s.normalize(f, true) }

func (s *Store) normalize(id ID, negated bool) ID {
	key := signed{id, negated}
	result, ok := s.normal[key]
	if !ok {
		if s.nodes[id].Op.IsPath() {
			result = s.normalizePath(id)
		} else {
			result = s.normalizeFormula(id, negated)
		}
		s.normal[key] = result
	}
	return result
}

var duals = map[Op]Op{
	OpAnd: OpOr, OpOr: OpAnd, OpDiamond: OpBox, OpBox: OpDiamond,
	OpClockedSomeAhead: OpClockedAllAhead, OpClockedAllAhead: OpClockedSomeAhead,
	OpClockedSomeBack: OpClockedAllBack, OpClockedAllBack: OpClockedSomeBack,
}

func (s *Store) normalizeFormula(f ID, negated bool) ID {
	node := s.nodes[f]
	op := node.Op
	if negated {
		op = duals[op]
	}
	switch node.Op {
	case OpFalse, OpTrue:
		if (f == True) != negated {
			return True
		}
		return False
	case OpAtom:
		if negated {
			return s.Unary(OpNot, f)
		}
		return f
	case OpNot:
		return s.normalize(node.Left, !negated)
	case OpAnd, OpOr, OpClockedSomeAhead, OpClockedAllAhead, OpClockedSomeBack, OpClockedAllBack:
		node.Op, node.Left, node.Right = op, s.normalize(node.Left, negated), s.normalize(node.Right, negated)
		return s.intern(node)
	case OpDiamond, OpBox:
		return s.Binary(op, s.Normal(node.Left), s.normalize(node.Right, negated))
	}
	return s.normalize(s.definition(node), negated)
}

// definition spells a derived operator out in more basic ones.
func (s *Store) definition(node Node) ID {
	f, g := node.Left, node.Right
	step := Step
	switch node.Op {
	case OpInitial, OpPrevious, OpWeakPrevious, OpSince, OpTrigger, OpInitially, OpSomeBack, OpAllBack:
		step = Back
	}
	switch node.Op {
	case OpImplies:
		return s.Binary(OpOr, s.Unary(OpNot, f), g)
	case OpEquivalent:
		return s.Binary(OpAnd, s.Binary(OpImplies, f, g), s.Binary(OpImplies, g, f))
	case OpInitial, OpFinal:
		return s.Binary(OpBox, step, False)
	case OpNext, OpPrevious:
		return s.Binary(OpDiamond, s.Counted(OpRepeat, step, int(node.N)), f)
	case OpWeakNext, OpWeakPrevious:
		return s.Binary(OpBox, s.Counted(OpRepeat, step, int(node.N)), f)
	case OpSomeAhead, OpSomeBack:
		return s.Binary(OpDiamond, s.Window(OpRange, s.stepIf(f, step), int(node.M), int(node.N)), g)
	case OpAllAhead, OpAllBack:
		return s.Binary(OpBox, s.Window(OpRange, s.stepIf(s.Unary(OpNot, f), step), int(node.M), int(node.N)), g)
	case OpUntil, OpSince:
		return s.Binary(OpDiamond, s.Unary(OpStar, s.stepIf(f, step)), g)
	case OpRelease, OpTrigger:
		return s.Binary(OpBox, s.Unary(OpStar, s.stepIf(s.Unary(OpNot, f), step)), g)
	case OpFinally, OpInitially:
		return s.Binary(OpDiamond, s.Unary(OpStar, step), s.Binary(OpAnd, s.Binary(OpBox, step, False), f))
	}
	panic("formula: no definition for this operator")
}

func (s *Store) stepIf(condition, step ID) ID {
	if s.Normal(condition) != True {
		step = s.Binary(OpSequence, s.Unary(OpTest, condition), step)
	}
	return step
}

func (s *Store) normalizePath(p ID) ID {
	switch node := s.nodes[p]; node.Op {
	case OpTest, OpStar:
		return s.Unary(node.Op, s.Normal(node.Left))
	case OpChoice, OpSequence:
		return s.Binary(node.Op, s.Normal(node.Left), s.Normal(node.Right))
	case OpRepeat:
		if node.N == 0 {
			return s.Unary(OpTest, True)
		}
		return s.repeated(s.Normal(node.Left), int(node.N))
	case OpRange:
		least := s.Normal(s.Counted(OpRepeat, node.Left, int(node.M)))
		if node.M == node.N {
			return least
		}
		var more ID
		if node.N == Endless {
			more = s.Unary(OpStar, s.Normal(node.Left))
		} else {
			more = s.atMost(s.Normal(node.Left), int(node.N-node.M))
		}
		if node.M == 0 {
			return more
		}
		return s.Binary(OpSequence, least, more)
	}
	return p
}

// atMost nests the choices, so that each number of repetitions is one state.
func (s *Store) atMost(once ID, count int) ID {
	stay := s.Unary(OpTest, True)
	path := s.Binary(OpChoice, stay, once)
	for range count - 1 {
		path = s.Binary(OpChoice, stay, s.Binary(OpSequence, once, path))
	}
	return path
}

// repeated returns a sequence of count copies of a path. All counts share one chain.
func (s *Store) repeated(once ID, count int) ID {
	chain := s.chains[once]
	if chain == nil {
		chain = []ID{once}
	}
	for len(chain) < count {
		chain = append(chain, s.Binary(OpSequence, once, chain[len(chain)-1]))
	}
	s.chains[once] = chain
	return chain[count-1]
}
