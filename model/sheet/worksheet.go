package sheet

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
)

// walk streams a part. It calls opened at each tag, and closed at each end with the text of the values
// (v and t) since the last cell or shared string began. It stops when closed returns io.EOF.
func (b *workbook) walk(name string, opened func(xml.StartElement), closed func(tag string, text []byte) error) error {
	decoder, err := b.open(name)
	var text []byte
	inValue, inSound, depth := false, false, 0 // rPh holds how a Japanese name is pronounced
	for err == nil {
		var token xml.Token
		token, err = decoder.RawToken()
		if err == io.EOF && depth > 0 {
			err = io.ErrUnexpectedEOF
		}
		if err != nil && err != io.EOF {
			return damaged(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			tag := token.Name.Local
			if tag == "c" || tag == "si" {
				text = text[:0]
			}
			inValue, inSound, depth = tag == "v" || tag == "t", inSound || tag == "rPh", depth+1
			opened(token)
		case xml.CharData:
			if inValue && !inSound {
				text = append(text, token...)
			}
		case xml.EndElement:
			inValue, inSound, depth = false, inSound && token.Name.Local != "rPh", depth-1
			err = closed(token.Name.Local, text)
		}
	}
	if err == io.EOF {
		return nil
	}
	return err
}

func (b *workbook) readStrings() error {
	return b.walk("xl/sharedstrings.xml", func(xml.StartElement) {}, func(tag string, text []byte) error {
		if tag == "si" {
			b.strings = append(b.strings, strings.ReplaceAll(string(text), "_x000D_", ""))
		}
		if len(b.strings) > maxRows {
			return errors.New("the workbook is over the limit of 5 million different texts; save the sheet as CSV")
		}
		return nil
	})
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// grid reads the first rows of a sheet.
func (b *workbook) grid(sheet worksheet, rows int) (grid, error) {
	var (
		g                   grid
		out                 strings.Builder
		line, first, column int
		kind, style         string
		formula             bool
	)
	err := b.walk(sheet.part, func(e xml.StartElement) {
		switch e.Name.Local {
		case "row":
			number, _ := strconv.Atoi(attribute(e, "r"))
			line, first, column = max(line+1, min(number, math.MaxInt32)), len(g.starts), -1
		case "c":
			column, kind, style, formula = max(column+1, columnOf(attribute(e, "r"))), attribute(e, "t"), attribute(e, "s"), false
		case "f":
			formula = true
		}
	}, func(tag string, text []byte) error {
		switch tag {
		case "c":
			value := b.value(kind, style, string(text))
			if formula && len(text) == 0 && kind != "str" {
				value = uncalculated // a formula that no spreadsheet has worked out is not a blank
			}
			if strings.TrimSpace(value) == "" {
				return nil
			}
			if column >= maxColumns {
				return fmt.Errorf("line %d is over the limit of 16,384 columns", line)
			}
			for len(g.starts)-first < column {
				g.starts = append(g.starts, uint32(out.Len()))
				out.WriteByte(' ')
			}
			g.starts = append(g.starts, uint32(out.Len()))
			out.WriteString(value + " ")
			if out.Len() > MaxBytes {
				return errTooLarge
			}
		case "row":
			err := g.endRow(first, out.Len()-1, line, len(g.starts) == first)
			first = len(g.starts)
			if err == nil && len(g.rows) >= rows {
				return io.EOF
			}
			return err
		}
		return nil
	})
	g.text = out.String()
	return g, err
}

// columnOf reads "AB12" as 27, and "" as -1.
func columnOf(reference string) int {
	column := 0
	for _, letter := range []byte(reference) {
		if letter < 'A' || letter > 'Z' || column > maxColumns {
			break
		}
		column = 26*column + int(letter-'A') + 1
	}
	return column - 1
}

func (b *workbook) value(kind, style, text string) string {
	switch kind {
	case "s":
		if at, err := strconv.Atoi(text); err == nil && at >= 0 && at < len(b.strings) {
			return b.strings[at]
		}
		return "#REF!"
	case "b":
		return strconv.FormatBool(text == "1")
	case "", "n":
	default:
		return text
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		return text
	}
	shown := plainFormat
	if at, _ := strconv.Atoi(style); at >= 0 && at < len(b.formats) {
		shown = b.formats[at]
	}
	switch seconds := math.Round(x * 24 * 3600); {
	case shown == plainFormat || !(x >= 0 && x < 3e6):
		// A spreadsheet keeps 15 digits, and what it stores beyond them is noise: 0.30000000000000004.
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
		if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
			return string(rune(typed)) + strconv.FormatFloat(x, 'g', -1, 64)
		}
		return string(rune(typed)) + strconv.FormatFloat(x, 'f', -1, 64)
	case shown == clockFormat:
		whole := int64(seconds)
		return fmt.Sprintf("%d:%02d:%02d", whole/3600, whole/60%60, whole%60)
	default:
		epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if b.from1904 {
			epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
		return strings.TrimSuffix(time.Unix(epoch.Unix()+int64(seconds), 0).UTC().Format(time.DateTime), " 00:00:00")
	}
}
