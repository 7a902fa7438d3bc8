package org.polynash.analysis.internal.table;

import java.nio.charset.Charset;
import java.util.Locale;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.option.Options;
import org.polynash.model.internal.document.Encodings;

/** How the tables of one command are written, where their content leaves that in doubt. */
public final class TableOptions extends Options {
    private final Option<Charset> encoding = option("encoding", "NAME", Encodings::parse)
            .help("The encoding of tables in text, such as windows-1250. Default: detected.");
    private final Option<DecimalMark> mark = choice("decimal", "point|comma", DecimalMark.class)
            .help("The decimal mark, where the numbers leave it in doubt.");
    private final Option<DateOrder> order = choice("date-order", "dmy|mdy|ymd", DateOrder.class)
            .help("The order of day and month, where the dates leave it in doubt.");
    private final Option<String> sheet = text("sheet", "SHEET")
            .help("The sheet of a workbook, by name or number, where several could hold the table.");

    private final Option<String> ignore = column("ignore")
            .help("Pass over a column of this name, in any table. May be repeated.")
            .repeatable();

    /** The command's main table, with these options. */
    public Source main(Source table) {
        return anySheet(table).withSheet(sheet.orNull());
    }

    /** A further table of the command. {@code --sheet} is for it only if the main table is no workbook. */
    public Source beside(Source main, Source table) {
        return main.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.xls[xm]") ? anySheet(table) : main(table);
    }

    private Source anySheet(Source table) {
        return table.withEncoding(encoding.orNull())
                .withMark(mark.orNull())
                .withOrder(order.orNull())
                .ignoring(ignore.all());
    }
}
