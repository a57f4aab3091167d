// Package charset turns a file, as editors and spreadsheets save it, into UTF-8.
package charset

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Encoding names how a file's text was stored.
type Encoding string

// Windows1252 is the one guess: it is taken for text that is not valid Unicode and looks Western, so tell the user.
const (
	UTF8        Encoding = "UTF-8"
	UTF16       Encoding = "UTF-16"
	Windows1252 Encoding = "Windows-1252"
)

// Decode returns data as UTF-8 with no byte-order mark and with every line ending in \n.
func Decode(data []byte) ([]byte, Encoding, error) {
	data, name, err := Unicode(data)
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	return data, name, err
}

// Unicode is Decode that leaves the line ends alone, and so makes no copy of UTF-8.
func Unicode(data []byte) ([]byte, Encoding, error) {
	name, from := detect(data)
	if name == Windows1252 {
		err := checkWestern(data)
		if err != nil {
			return nil, name, err
		}
	}
	if from != nil {
		var err error
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return nil, name, err
		}
	}
	data, err := trim(data)
	return data, name, err
}

// trim takes off a byte-order mark, and the end-of-file mark of DOS.
func trim(text []byte) ([]byte, error) {
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, errors.New("this is not a text file")
	}
	return bytes.TrimSuffix(bytes.TrimLeft(text, "\ufeff"), []byte{0x1a}), nil
}

// lineAt returns the line of a place in a text, from 1.
func lineAt(text []byte, at int) int {
	return 1 + max(bytes.Count(text[:at], []byte("\n")), bytes.Count(text[:at], []byte("\r")))
}

func detect(data []byte) (Encoding, encoding.Encoding) {
	if len(data) >= 2 {
		// Without a mark, UTF-16 shows in the zero half of its first, ASCII, character.
		switch a, b := data[0], data[1]; {
		case a == 0xff && b == 0xfe, a != 0 && b == 0:
			return UTF16, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
		case a == 0xfe && b == 0xff, a == 0 && b != 0:
			return UTF16, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
		}
	}
	if utf8.Valid(data) {
		return UTF8, nil
	}
	return Windows1252, charmap.Windows1252
}
