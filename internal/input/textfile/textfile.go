package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Stdin is the file name that stands for standard input.
const Stdin = "-"

// Read returns the decoded text of a file, or of stdin if the name is [Stdin].
func Read(name string, stdin io.Reader) (string, error) {
	text, err := readAll(name, stdin)
	if err != nil {
		var pathError *fs.PathError
		if errors.As(err, &pathError) {
			err = pathError.Err
		}
		return "", fmt.Errorf("%s: error: cannot read the file: %w", name, err)
	}
	return decode(name, text)
}

// readAll makes no second copy of a file, since a log may have hundreds of megabytes.
func readAll(name string, from io.Reader) (string, error) {
	var text strings.Builder
	if name != Stdin {
		file, err := os.Open(name)
		if err != nil {
			return "", err
		}
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil {
			text.Grow(int(info.Size()))
		}
		from = file
	}
	_, err := io.Copy(&text, from)
	return text.String(), err
}

// Decode drops a byte-order mark, converts UTF-16 and UTF-32 to UTF-8, and ends
// lines with "\n". Other bytes stay: whether they matter is up to the reader.
func Decode(name string, data []byte) (string, error) { return decode(name, string(data)) }

func decode(name, text string) (_ string, err error) {
	if wide := wideEncoding(text); wide != nil {
		if text, err = wide.NewDecoder().String(text); err != nil {
			return "", fmt.Errorf("%s: error: cannot decode the file: %w", name, err)
		}
	}
	text = strings.ReplaceAll(strings.ReplaceAll(strings.TrimPrefix(text, "\ufeff"), "\r\n", "\n"), "\r", "\n")
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", diagnostic.Errorf(Position(name, text, at), "found a NUL byte: this is not a text file")
	}
	return text, nil
}

// wideEncoding goes by the byte-order mark or, without one, by the NUL byte
// that UTF-16 puts beside an ASCII character.
func wideEncoding(data string) encoding.Encoding {
	starts := func(prefix string) bool { return strings.HasPrefix(data, prefix) }
	pairs := len(data) >= 2 && len(data)%2 == 0
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), pairs && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), pairs && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// WarnOfDecomposedAccents reports the first line that has a string, and a letter
// whose accent is a character of its own. That looks the same as the usual
// spelling, but clingo compares bytes, and so do we.
func WarnOfDecomposedAccents(name, text string, warn func(message string)) {
	if norm.NFC.IsNormalString(text) {
		return
	}
	offset := 0
	for line := range strings.Lines(text) {
		if strings.Contains(line, `"`) && !norm.NFC.IsNormalString(line) {
			warn(diagnostic.Infof(Position(name, text, offset+norm.NFC.QuickSpanString(line)),
				"this accent is stored apart from its letter, so the string differs from one that looks the same; save all files in Unicode's form NFC"))
			return
		}
		offset += len(line)
	}
}

// Position returns the place of a byte offset in a file's text.
func Position(name, text string, offset int) clingo.Position {
	before := []byte(text[:offset])
	return clingo.Position{File: name, Line: 1 + bytes.Count(before, []byte("\n")), Column: offset - bytes.LastIndexByte(before, '\n')}
}
