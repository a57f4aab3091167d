package sheet

import (
	"encoding/base64"
	"strings"
	"testing"
)

const (
	headerRow = "<tr><th>asset<th>cost"
	webPage   = `<html><head><style>td {color: red}</style></head><body><table><tr><td>Menu<td><table>
<tr><td colspan=3>Orders of 2024</td></tr>
<tr><th>asset</th><th>start<br>time</th><th>cost</th></tr>
<tr><td rowspan="2"><b>A</b>&amp;B&nbsp;</td><td>2024-01-10</td><td x:num="1234.5">1.235</td></tr>
<tr><td>2024-01-11<script>x</script></td><td>7</td></tr>
<tr><td colspan="2">C</td><td>8</td></tr></table></table></body></html>`
	webArchive = "MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n boundary=\"part\"\r\n\r\n" +
		"--part\r\nContent-Type: text/html; charset=windows-1251\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n" +
		"<table border=3D1>" + headerRow + "<tr><td>=CD=E0=\r\n=F1=EE=F1<td>5</table>\r\n" +
		"--part\r\nContent-Type: image/png\r\n\r\n\x00\r\n--part--\r\n"
)

func TestWebPages(t *testing.T) {
	const two = "asset|cost / A|1 / B|2"
	const first = "<table>" + headerRow + "<tr><td>A<td>1</table>"
	const pages = first + "<table><tr><td>Page 2</table><table>" + headerRow + "<tr><td>B<td>2</table>"
	const hidden = "<table>" + headerRow + `<tr><td>A<td>1<tr style="display: none"><td>B<td>2</table>`
	checkReadings(t, map[string]reading{
		"spans": {data: webPage, says: "table 2 of 2",
			want: "asset|start time|cost / A&B|2024-01-10|1234.5 / A&B|2024-01-11|7 / C||8"},
		"pages":           {data: pages, want: two, says: "tables 1, 3 of 3"},
		"one page":        {data: pages, options: Options{Sheet: "3"}, want: "asset|cost / B|2"},
		"no such page":    {data: pages, options: Options{Sheet: "4"}, says: "the page has 3 tables"},
		"a header apart":  {data: "<table>" + headerRow + "</table><table><tr><td>A<td>1<tr><td>B<td>2</table>", want: two},
		"hidden":          {data: hidden, want: two, warns: "1 hidden or filtered row"},
		"cut short":       {data: "<table>" + headerRow + "<tr><td>A<td>1", want: "asset|cost / A|1", warns: "ends in the middle"},
		"no table":        {data: "<html><frameset></html>", says: "no table"},
		"nested too deep": {data: strings.Repeat("<table><tr><td>", 200), says: "nested"},
		"declared":        {data: "<meta charset=koi8-r><table>" + headerRow + "<tr><td>\xee\xc1<td>5</table>", want: "asset|cost / На|5"},
		"wrongly":         {data: "<meta charset=iso-8859-1><table>" + headerRow + "<tr><td>é<td>5</table>", want: "asset|cost / é|5"},
		"MHTML":           {data: webArchive, want: "asset|cost / Насос|5"},
		"MHTML cut short": {data: webArchive[:200], says: "damaged"},
		"MHTML in base64": {want: "asset|cost / A|1",
			data: "Content-Type: text/html\nContent-Transfer-Encoding: base64\n\n" + base64.StdEncoding.EncodeToString([]byte(first))},
	})
}
