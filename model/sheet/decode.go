package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"
	"unsafe"

	"overhaul/model/internal/charset"
)

// headBytes is how much of a file is searched for what it says of itself.
const headBytes = 8 << 10

var declaration = pattern(`(?i)<(?:meta|\?xml)[^>]*?(?:charset|encoding)\s*=\s*["']?([\w.:-]+)`)

// decodeText returns a file as UTF-8. It goes by the options, then by what a web page or XML declares, and then by
// the bytes. The encoding that an enclosing file declares may be "".
func (t *Table) decodeText(data []byte, declared string) (string, error) {
	head := data[:min(len(data), headBytes)]
	if declared == "" && bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) {
		match := declaration().FindSubmatch(head)
		if match != nil {
			declared = string(match[1])
		}
	}
	var (
		text []byte
		used charset.Encoding
		err  error
	)
	switch {
	case t.options.Encoding != "":
		text, used, err = charset.Named(data, t.options.Encoding)
		if len(text) > len(data) && utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
			t.warn(fmt.Sprintf("The file was read as %s, but looks like UTF-8. "+
				"If names are garbled, drop --encoding.", used))
		}
	case declared != "":
		text, used, err = charset.Declared(data, declared)
	default:
		text, used, err = charset.Unicode(data)
	}
	if errors.Is(err, charset.ErrCodePage) {
		return "", fmt.Errorf("%w, or name its encoding, as in --encoding windows-1251", err)
	}
	if err != nil {
		return "", err
	}
	t.note("%s text", used)
	return unsafe.String(unsafe.SliceData(text), len(text)), nil // a copy would double a large file
}
