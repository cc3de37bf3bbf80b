package trace

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/input/table"
	"github.com/delingo/delingo/internal/input/textfile"
)

// headLength is how much of a file is looked at to tell what it is.
const headLength = 4096

func head(text string) string { return text[:min(len(text), headLength)] }

// foreignFormat is one that users may take for a trace.
type foreignFormat struct {
	mark        *regexp.Regexp
	description string
}

// No trace begins as these do.
var neverTraces = []foreignFormat{
	{regexp.MustCompile(`\APK\x03\x04`), "a spreadsheet or a ZIP archive; save the table as CSV"},
	{regexp.MustCompile(`\A\x1f.\x08`), "a gzip archive; unpack it first"},
	{regexp.MustCompile(`\APAR1`), "a Parquet file; save the table as CSV"},
	{regexp.MustCompile(`\A%PDF-`), "a PDF document"},
	{regexp.MustCompile(`\A\s*<[?!a-zA-Z][^\n]*>\s*<`), "XML or HTML; save an XES log as CSV, which pm4py can do"},
	{regexp.MustCompile(`\Aasp 1 0 `), "a ground program; give the solver's answer"},
}

// These explain why a text could not be read as a trace.
var likelyFormats = []foreignFormat{
	{regexp.MustCompile(`\A\s*(\d+(\.\d+)?: *)?\([\w-]+( [\w-]+)*\)`), "a PDDL plan; write each action as an atom with its time, as in move(a,b,1)"},
	{regexp.MustCompile(`\A\s*\d+:(\s|$)`), `numbered steps; write each atom with its time, as in a(0), or "State 0:" above the atoms of each`},
	{regexp.MustCompile(`\A\s*\{.*\}\n\s*\{`), "one JSON object for each line; put them into one list, or save them as CSV"},
	{regexp.MustCompile(`\A[^\n%"]*(->|<>|\[\]|\b[FGX] ?\([a-zA-Z!]| U )`), "a formula; give that beside the trace, with --ltlf or in a .ltlf file"},
	{regexp.MustCompile(`\A\s*\w+( +\w+)+ *\n *\d+( +\w+)+`), "a table with spaces between its columns; part them by commas or tabs"},
	{regexp.MustCompile(`\A\s*(---\n|[a-z]\w*:\s)`), "YAML; a trace may be facts, CSV, or JSON such as [[\"a\"], [\"b\"]]"},
}

// LooksLike returns what a text that is no trace seems to be, as the end of a message, or "".
func LooksLike(text string) string { return firstOf(likelyFormats, text) }

func firstOf(formats []foreignFormat, text string) string {
	for _, format := range formats {
		if format.mark.MatchString(head(text)) {
			return "this is no trace: it looks like " + format.description
		}
	}
	return ""
}

// Load returns the decoded text of a trace's file, which may be [textfile.Stdin].
func Load(name string, stdin io.Reader) (string, error) {
	text, err := textfile.Read(name, stdin)
	start := text
	// A binary file cannot be decoded, but tells what it is.
	if file, failure := os.Open(name); failure == nil {
		if info, _ := file.Stat(); err != nil && info != nil && info.Mode().IsRegular() {
			var first bytes.Buffer
			_, _ = io.CopyN(&first, file, headLength)
			start = first.String()
		}
		_ = file.Close()
	}
	if description := firstOf(neverTraces, start); description != "" {
		return "", fmt.Errorf("%s: error: %s", name, description)
	}
	return text, err
}

// HasTableExtension reports whether a file's name says that it is a table.
func HasTableExtension(name string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".tab"}, strings.ToLower(filepath.Ext(name)))
}

var notTabular = regexp.MustCompile(`^\s*[%\[{]|^\s*-?[\w'"]+\(|:-|\.\s*(%|$)|^#(const|defined|show|include|program)`)

// LooksTabular reports that a line of cells comes before any line of facts or of a solver's.
func LooksTabular(text string) bool {
	for line := range strings.Lines(head(text)) {
		line = strings.TrimSpace(line)
		if notTabular.MatchString(line) || outputLine.MatchString(line) || message.MatchString(line) {
			return false
		}
		if strings.ContainsAny(line, table.Separators) {
			return !strings.Contains(line, "(") || strings.Contains(line, " (")
		}
	}
	return false
}
