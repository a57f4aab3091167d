package sheet_test

import (
	"fmt"
	"strings"

	"overhaul/model/sheet"
)

func Example() {
	file := "Bombas;\n\nTempo (h);Data\n1.250,5;03/04/2025\nn/d;25/04/2025\n"
	hours := sheet.Column{Name: "time", Synonyms: []string{"hours", "tempo"}}
	table, err := sheet.Read("bombas.csv", []byte(file), sheet.Options{}, hours)
	if err != nil {
		panic(err)
	}
	column, _ := table.Need(hours)
	times, _ := table.Numbers(column)
	dates, _ := table.Dates(1)
	for row := range table.Len() {
		date, _ := dates.At(row)
		time, err := times.At(row)
		fmt.Println(date.Format("2 Jan"), time, err)
	}
	fmt.Println(strings.Join(table.Notes(), "\n"))
	// Output:
	// 3 Apr 1250.5 <nil>
	// 25 Apr 0 bombas.csv: line 5: Tempo (h): "n/d" is not a number
	// UTF-8 text
	// split at semicolons
	// line 1 taken as a title
	// "Tempo (h)" as 1.234,5
	// "Data" with the day first
	// time from "Tempo (h)"
}
