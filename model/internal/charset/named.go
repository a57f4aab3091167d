package charset

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// aliases are names that Windows and Python use, and that neither standard has.
var aliases = map[string]string{
	"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "1200": "utf-16le", "65001": "utf-8",
	"utf-8-sig": "utf-8", "utf-8-bom": "utf-8", "ansi": "windows-1252", "macroman": "macintosh",
	"utf-16-le": "utf-16le", "utf-16-be": "utf-16be",
}

// lookup finds an encoding by its WHATWG or IANA name, or by the number of its code page.
func lookup(name string) (encoding.Encoding, error) {
	lower := strings.ToLower(strings.TrimSpace(name))
	dashed := strings.NewReplacer("_", "-", " ", "-").Replace(lower)
	joined := strings.ReplaceAll(dashed, "-", "")
	page := strings.TrimLeft(joined, "abcdefghijklmnopqrstuvwxyz")
	for _, spelling := range []string{
		lower, dashed, joined, cmp.Or(aliases[dashed], aliases[joined], aliases[page]), "windows-" + page, "cp" + page,
	} {
		found, err := htmlindex.Get(spelling)
		if err == nil && found != encoding.Replacement {
			return found, nil
		}
		found, err = ianaindex.IANA.Encoding(spelling)
		if err == nil && found != nil {
			return found, nil
		}
	}
	return nil, fmt.Errorf("no encoding is called %.40q; give a name such as utf-8, windows-1250, windows-1251, "+
		"cp850, shift_jis or gbk", name)
}

// Check returns an error if no encoding has this name.
func Check(name string) error {
	_, err := lookup(name)
	return err
}

// NewReader returns text in a named encoding as UTF-8.
func NewReader(name string, text io.Reader) (io.Reader, error) {
	from, err := lookup(name)
	if err != nil {
		return nil, err
	}
	return from.NewDecoder().Reader(text), nil
}

// Named is Unicode for a file whose encoding the user gives. A byte-order mark overrules the name.
func Named(data []byte, name string) ([]byte, Encoding, error) {
	from, err := lookup(name)
	if err != nil {
		return nil, "", err
	}
	if hasMark(data) {
		return Unicode(data)
	}
	standard, _ := ianaindex.MIME.Name(from)
	used := Encoding(cmp.Or(standard, name))
	if used == UTF8 && utf8.Valid(data) {
		return Unicode(data)
	}
	text, err := from.NewDecoder().Bytes(data)
	if err != nil {
		return nil, used, err
	}
	bad := bytes.IndexRune(text, utf8.RuneError)
	if bad >= 0 {
		return nil, used, fmt.Errorf("line %d has a character that is not %s", lineAt(text, bad), used)
	}
	text, err = trim(text)
	return text, used, err
}

// Declared is Unicode for a file that names its own encoding, as a web page does. Programs often name the wrong
// one, so the name counts only for a file that is not Unicode, and that does fit it.
func Declared(data []byte, name string) ([]byte, Encoding, error) {
	found, _ := detect(data)
	if found == Windows1252 && !strings.HasPrefix(strings.ToLower(name), "utf") {
		text, used, err := Named(data, name)
		if err == nil {
			return text, used, nil
		}
	}
	return Unicode(data)
}

func hasMark(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\ufeff")) ||
		bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff"))
}
