"""Words that only the HTML of a result uses."""

from flangedb.base.text import Text
from flangedb.catalog.columns import STATUS_MEANINGS

HOLDS = Text("holds", "выполнено")
FAILS = Text("FAILS", "НЕ ВЫПОЛНЕНО")
VERDICT_LOOKS = {"pass": "good", "fail": "bad", "incomplete": "unjudged", "info": "plain"}
STATE_MARKS = {"good": "✓", "bad": "✗", "unjudged": "?"}
UTILISATION = Text(
    "A bar is the demand over the capacity; a check holds up to the mark at 100 %.",
    "Полоса — отношение требуемого к допускаемому; условие выполнено до отметки 100 %.",
)
SEE_WARNINGS = Text("Warnings: {count}, see below", "Предупреждений: {count}, см. ниже")
ESTIMATED = Text(
    "≈ marks an estimate, or a result calculated from one.", "Знаком ≈ отмечены оценки и результаты, полученные из них."
)
ROW_NUMBER = Text("No.", "№")
SHOW_ROWS = Text("Show the table (rows: {count})", "Показать таблицу (строк: {count})")
FIRST_ROWS = Text(
    "These are the first {shown} rows of {count}; the result in JSON has them all.",
    "Показаны первые {shown} строк из {count}; полный список есть в результате в формате JSON.",
)
NO_SIZE = Text("No size was selected", "Размер не подобран")
STATUSES = Text("Status of the dimensions", "Статус размеров")
SIZE = Text("D, mm", "D, мм")
REASON = Text("Reason", "Причина")
SIZE_FAILS = Text("fails", "не проходит")
NOT_JUDGED = Text("not judged", "не проверен")

REPORT = Text("Calculation report", "Отчёт о расчёте")
DATE_FORMAT = Text("%Y-%m-%d", "%d.%m.%Y")
SHIP = Text("Ship", "Судно")
ORDER = Text("Order", "Заказ")
SIGNERS = (Text("Calculated by", "Рассчитал"), Text("Checked by", "Проверил"))
SIGNER_BLANKS = (Text("name", "фамилия"), Text("signature", "подпись"), Text("date", "дата"))
PAGE = Text("Page", "Лист")
OF = Text("of", "из")
HOW_TO_REDO = Text(
    "Numbers go into each formula as printed: its constants convert the units. A final result has about three "
    "significant figures; a limit, or a value that is carried on, has five. Limits are rounded to the safe side. "
    "The calculation itself rounds nothing, so a recalculation may differ in the last figure.",
    "Числа подставляются в формулы как напечатано: единицы согласованы коэффициентами формул. Конечные результаты "
    "даны примерно с тремя значащими цифрами, пределы и промежуточные значения — с пятью. Пределы округлены в запас. "
    "В самом расчёте округлений нет, поэтому при пересчёте последняя цифра может отличаться.",
)
ANGLES = Text(
    "An angle marked ° that stands outside a sine, cosine or tangent counts in radians: multiply it by π/180.",
    "Угол со знаком °, стоящий вне синуса, косинуса или тангенса, берётся в радианах: умножьте его на π/180.",
)
VALUE_STATUS_MEANINGS = STATUS_MEANINGS | {
    "estimate": Text(
        "lost in our copy of the standard, and estimated",
        "утрачено в нашем экземпляре стандарта и оценено",
    ),
    "reference": Text(
        "from the source named, not from the scanned tables of GOST 19354-74",
        "из указанного источника, а не из скана таблиц ГОСТ 19354-74",
    ),
}
