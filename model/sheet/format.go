package sheet

import "strings"

// format is what a workbook's number stands for.
type format int

const (
	plainFormat format = iota
	dateFormat         // days since the workbook's epoch
	clockFormat        // a length of time in days, shown as hours and minutes
)

func (b *workbook) readFormats() error {
	var styles struct {
		Codes []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			ID int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	err := b.decode("xl/styles.xml", &styles)
	own := map[int]format{}
	for _, code := range styles.Codes {
		own[code.ID] = formatOf(code.Code)
	}
	for _, cell := range styles.Cells {
		f, ok := own[cell.ID]
		switch id := cell.ID; { // the built-in formats of ECMA-376, with the East Asian dates
		case ok:
		case id >= 18 && id <= 21 || id >= 45 && id <= 47:
			f = clockFormat
		case id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58:
			f = dateFormat
		}
		b.formats = append(b.formats, f)
	}
	return err
}

// formatOf reads a format's code, passing over its literal text: 0 "days" is no date.
func formatOf(code string) format {
	found := plainFormat
	code = strings.ToLower(code)
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"':
			i += 1 + strings.IndexByte(code[i+1:]+`"`, '"')
		case '[':
			if strings.HasPrefix(code[i:], "[h") {
				found = clockFormat
			}
			i += strings.IndexByte(code[i:]+"]", ']')
		case 'd', 'y':
			return dateFormat
		case 'h', 's':
			found = clockFormat
		}
	}
	return found
}
