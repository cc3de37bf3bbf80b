package formula

type signed struct {
	id      ID
	negated bool
}

// Normal returns the negation normal form of f. It has only constants, atoms,
// negated atoms, and, or, diamonds and boxes. Temporal operators become paths,
// and no star has both forward and backward steps outside its tests.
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

var duals = map[Op]Op{OpAnd: OpOr, OpOr: OpAnd, OpDiamond: OpBox, OpBox: OpDiamond}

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
	case OpAnd, OpOr:
		return s.Binary(op, s.normalize(node.Left, negated), s.normalize(node.Right, negated))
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
	case OpInitial, OpPrevious, OpWeakPrevious, OpSince, OpTrigger, OpInitially:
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
	case OpUntil, OpSince:
		return s.Binary(OpDiamond, s.stepsWhile(f, step), g)
	case OpRelease, OpTrigger:
		return s.Binary(OpBox, s.stepsWhile(s.Unary(OpNot, f), step), g)
	case OpFinally, OpInitially:
		return s.Binary(OpDiamond, s.Unary(OpStar, step), s.Binary(OpAnd, s.Binary(OpBox, step, False), f))
	}
	panic("formula: no definition for this operator")
}

func (s *Store) stepsWhile(condition, step ID) ID {
	if s.Normal(condition) != True {
		step = s.Binary(OpSequence, s.Unary(OpTest, condition), step)
	}
	return s.Unary(OpStar, step)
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
		once := s.Normal(node.Left)
		all := once
		for range node.N - 1 {
			all = s.Binary(OpSequence, once, all)
		}
		return all
	}
	return p
}

// Unfold rewrites the outermost path operator of a diamond or box in normal
// form, by the equivalences of the paper's Proposition 2. It returns any other
// formula, and one whose path is a single step, unchanged.
//
// Unfolding a star whose body can stay in place leads back to the same formula
// without a step. The equivalences then have several solutions, of which a
// diamond means the least and a box the greatest.
func (s *Store) Unfold(f ID) ID {
	node := s.nodes[f]
	if node.Op != OpDiamond && node.Op != OpBox {
		return f
	}
	modal, rest, path := node.Op, node.Right, s.nodes[node.Left]
	join := OpOr
	if modal == OpBox {
		join = OpAnd
	}
	switch path.Op {
	case OpTest:
		return s.Binary(duals[join], s.normalize(path.Left, modal == OpBox), rest)
	case OpChoice:
		return s.Binary(join, s.Binary(modal, path.Left, rest), s.Binary(modal, path.Right, rest))
	case OpSequence:
		return s.Binary(modal, path.Left, s.Binary(modal, path.Right, rest))
	case OpStar:
		return s.Binary(join, rest, s.Binary(modal, path.Left, f))
	}
	return f
}

// Closure returns the Fischer-Ladner closure of the normal form of f, which
// comes first. The members' negations are left implicit.
func (s *Store) Closure(f ID) []ID {
	var members []ID
	seen := map[ID]bool{}
	add := func(ids ...ID) {
		for _, id := range ids {
			if !seen[id] {
				seen[id] = true
				members = append(members, id)
			}
		}
	}
	add(s.Normal(f))
	for i := 0; i < len(members); i++ {
		node := s.nodes[members[i]]
		if node.Op == OpDiamond || node.Op == OpBox {
			add(node.Right)
			unfolded := s.Unfold(members[i])
			if node = s.nodes[unfolded]; node.Op != OpAnd && node.Op != OpOr {
				add(unfolded)
			}
		}
		switch node.Op {
		case OpNot:
			add(node.Left)
		case OpAnd, OpOr:
			add(node.Left, node.Right)
		}
	}
	return members
}
