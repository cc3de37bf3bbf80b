package main

// A publicType is one of pkg/solve, with the folder under internal and the name of its definition.
type publicType struct{ name, folder, original string }

var publicTypes = []publicType{
	{"Options", "search/config", "Options"},
	{"Range", "search/config", "Range"},

	{"Result", "question/plan", "Result"},
	{"Statistics", "question/plan", "Statistics"},
	{"Statistic", "engine", "Statistic"},

	{"Call", "search/result", "Call"},
	{"Consequences", "search/result", "Consequences"},
	{"Constraint", "search/result", "Constraint"},
	{"Model", "search/result", "Model"},
	{"Status", "search/result", "Status"},

	{"CheckResult", "question/check", "Result"},
	{"Trace", "question/check", "Trace"},
	{"Log", "question/check", "Log"},
	{"Case", "question/check", "Case"},
	{"Tally", "question/check", "Tally"},
	{"Row", "search/explain", "Row"},
	{"Violation", "search/explain", "Violation"},

	{"SatResult", "question/sat", "Result"},

	{"Automaton", "question/translate", "Automaton"},
	{"AutomatonState", "question/translate", "State"},
	{"Export", "question/translate", "Export"},
	{"Translation", "question/translate", "Translation"},

	{"ProveResult", "question/prove", "Result"},
	{"Verdict", "question/prove", "Verdict"},

	{"NearMiss", "question/why", "NearMiss"},
	{"WhyResult", "question/why", "Result"},
}
