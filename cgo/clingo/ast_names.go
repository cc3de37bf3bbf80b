package clingo

// #include "helpers.h"
import "C"

// NodeKind is the type of a [Node]. clingo's documentation of its ast module
// lists the attributes of each.
type NodeKind int

// The kinds of node.
const (
	IDNode                        NodeKind = C.clingo_ast_type_id
	VariableNode                  NodeKind = C.clingo_ast_type_variable
	SymbolicTermNode              NodeKind = C.clingo_ast_type_symbolic_term
	UnaryOperationNode            NodeKind = C.clingo_ast_type_unary_operation
	BinaryOperationNode           NodeKind = C.clingo_ast_type_binary_operation
	IntervalNode                  NodeKind = C.clingo_ast_type_interval
	FunctionNode                  NodeKind = C.clingo_ast_type_function
	PoolNode                      NodeKind = C.clingo_ast_type_pool
	BooleanConstantNode           NodeKind = C.clingo_ast_type_boolean_constant
	SymbolicAtomNode              NodeKind = C.clingo_ast_type_symbolic_atom
	ComparisonNode                NodeKind = C.clingo_ast_type_comparison
	GuardNode                     NodeKind = C.clingo_ast_type_guard
	ConditionalLiteralNode        NodeKind = C.clingo_ast_type_conditional_literal
	AggregateNode                 NodeKind = C.clingo_ast_type_aggregate
	BodyAggregateElementNode      NodeKind = C.clingo_ast_type_body_aggregate_element
	BodyAggregateNode             NodeKind = C.clingo_ast_type_body_aggregate
	HeadAggregateElementNode      NodeKind = C.clingo_ast_type_head_aggregate_element
	HeadAggregateNode             NodeKind = C.clingo_ast_type_head_aggregate
	DisjunctionNode               NodeKind = C.clingo_ast_type_disjunction
	TheorySequenceNode            NodeKind = C.clingo_ast_type_theory_sequence
	TheoryFunctionNode            NodeKind = C.clingo_ast_type_theory_function
	TheoryUnparsedTermElementNode NodeKind = C.clingo_ast_type_theory_unparsed_term_element
	TheoryUnparsedTermNode        NodeKind = C.clingo_ast_type_theory_unparsed_term
	TheoryGuardNode               NodeKind = C.clingo_ast_type_theory_guard
	TheoryAtomElementNode         NodeKind = C.clingo_ast_type_theory_atom_element
	TheoryAtomNode                NodeKind = C.clingo_ast_type_theory_atom
	LiteralNode                   NodeKind = C.clingo_ast_type_literal
	TheoryAtomDefinitionNode      NodeKind = C.clingo_ast_type_theory_atom_definition
	RuleNode                      NodeKind = C.clingo_ast_type_rule
	DefinitionNode                NodeKind = C.clingo_ast_type_definition
	ShowSignatureNode             NodeKind = C.clingo_ast_type_show_signature
	ShowTermNode                  NodeKind = C.clingo_ast_type_show_term
	MinimizeNode                  NodeKind = C.clingo_ast_type_minimize
	ScriptNode                    NodeKind = C.clingo_ast_type_script
	ProgramNode                   NodeKind = C.clingo_ast_type_program
	ExternalNode                  NodeKind = C.clingo_ast_type_external
	EdgeNode                      NodeKind = C.clingo_ast_type_edge
	HeuristicNode                 NodeKind = C.clingo_ast_type_heuristic
	ProjectAtomNode               NodeKind = C.clingo_ast_type_project_atom
	ProjectSignatureNode          NodeKind = C.clingo_ast_type_project_signature
	DefinedNode                   NodeKind = C.clingo_ast_type_defined
	TheoryDefinitionNode          NodeKind = C.clingo_ast_type_theory_definition
	CommentNode                   NodeKind = C.clingo_ast_type_comment
)

// Attribute names a field of a [Node].
type Attribute int

// The attributes that rewriting needs.
const (
	AttrArgument   Attribute = C.clingo_ast_attribute_argument
	AttrArguments  Attribute = C.clingo_ast_attribute_arguments
	AttrArity      Attribute = C.clingo_ast_attribute_arity
	AttrAtom       Attribute = C.clingo_ast_attribute_atom
	AttrAtoms      Attribute = C.clingo_ast_attribute_atoms
	AttrBody       Attribute = C.clingo_ast_attribute_body
	AttrCode       Attribute = C.clingo_ast_attribute_code
	AttrCondition  Attribute = C.clingo_ast_attribute_condition
	AttrElements   Attribute = C.clingo_ast_attribute_elements
	AttrExternal   Attribute = C.clingo_ast_attribute_external
	AttrGuard      Attribute = C.clingo_ast_attribute_guard
	AttrHead       Attribute = C.clingo_ast_attribute_head
	AttrIsDefault  Attribute = C.clingo_ast_attribute_is_default
	AttrLiteral    Attribute = C.clingo_ast_attribute_literal
	AttrName       Attribute = C.clingo_ast_attribute_name
	AttrOperators  Attribute = C.clingo_ast_attribute_operators
	AttrParameters Attribute = C.clingo_ast_attribute_parameters
	AttrPositive   Attribute = C.clingo_ast_attribute_positive
	AttrSign       Attribute = C.clingo_ast_attribute_sign
	AttrSymbol     Attribute = C.clingo_ast_attribute_symbol
	AttrTerm       Attribute = C.clingo_ast_attribute_term
	AttrTerms      Attribute = C.clingo_ast_attribute_terms
	AttrValue      Attribute = C.clingo_ast_attribute_value
)

// The values of [AttrSign].
const (
	NoSign         = C.clingo_ast_sign_no_sign
	Negation       = C.clingo_ast_sign_negation
	DoubleNegation = C.clingo_ast_sign_double_negation
)

func (a Attribute) c() C.clingo_ast_attribute_t { return C.clingo_ast_attribute_t(a) }
