# Russian for the words that are written elsewhere in English. Each key is replaced wherever it stands.

# In the source of Datasette's templates. A test fails for a key that its templates no longer have.
templates:
  '{{ "{:,}".format(filtered_table_rows_count) }} row{% if filtered_table_rows_count == 1 %}{% else %}s{% endif %}':
    '{{ site.rows(filtered_table_rows_count) }}'
  '{% if is_view %} (view){% endif %}': ''
  '<dt>{{ column_name }}</dt>': '<dt><code>{{ column_name }}</code></dt>'
  '>Table actions<': '>Действия с таблицей<'
  '>Search:<': '>Поиск:<'
  '- remove filter -': '- убрать условие -'
  '- column -': '- столбец -'
  '<option{% if c == column %} selected{% endif %}>{{ c }}':
    '<option value="{{ c }}"{% if c == column %} selected{% endif %}>{{ site.heading(c) }}'
  '<option>{{ column }}': '<option value="{{ column }}">{{ site.heading(column) }}'
  '>{{ display }}<': '>{{ site.operator(key, display) }}<'
  'class="filter-value" value="{{ value }}"': 'class="filter-value" value="{{ site.code(column, value) }}"'
  '>Sort...<': '>Сортировка…<'
  'Sort by {{ column.name }}': '{{ site.heading(column.name) }}'
  '> descending<': '> по убыванию<'
  '"Apply"': '"Применить"'
  '{{ extra_wheres_for_ui|length }} extra where clause{% if extra_wheres_for_ui|length != 1 %}s{% endif %}':
    Дополнительные условия
  '>remove<': '>убрать<'
  View and edit SQL: Открыть запрос SQL
  This data as: Эти данные в формате
  '>{{ name }}</a>': '>{{ name | upper }}</a>'
  '>advanced<': '>настроить<'
  These facets timed out: Не хватило времени на группировку
  Suggested facets: Можно сгруппировать
  '>{{ facet.name }}<': '>{{ site.heading(facet.name) }}<'
  '<strong>{{ facet_info.name }}': '<strong>{{ site.heading(facet_info.name) }}'
  '(facet_value.label | string())': site.code(facet_info.name, facet_value.label)
  '{{ facet_value.label or "-" }}': '{{ site.code(facet_info.name, facet_value.label) or "-" }}'
  '"{:,}".format(facet_value.count)': facet_value.count
  Next page: Следующая страница
  Advanced export: Выгрузка
  JSON shape: Вид JSON
  '>default<': '>обычный<'
  '>array<': '>массив<'
  '>newline-delimited<': '>по записи в строке<'
  '>object<': '>объект<'
  CSV options: Настройки CSV
  ' download file<': ' сохранить в файл<'
  ' expand labels<': ' с названиями связанных записей<'
  ' stream all rows<': ' все строки<'
  Export CSV: Выгрузить CSV
  0 records: Строк нет
  0 results: Строк нет
  "{{ column.name }}\n": "{{ site.column_head(column.name) }}\n"
  '"nofollow">{{ column.name }}': '"nofollow">{{ site.column_head(column.name) }}'
  'scope="col">{{ column }}': 'scope="col">{{ site.column_head(column) }}'
  column.name|escape_css_string: site.heading(column.name)|escape_css_string
  column|escape_css_string: site.heading(column)|escape_css_string
  '{% if column.description %}data-column-description="{{ column.description }}" {% endif %}':
    'data-column-description="{{ metadata.columns[column.name] }}" '
  ? 'Custom SQL query{% if display_rows %} returning {% if truncated %}more than {% endif %}{{ "{:,}".format(display_rows|length) }} row{% if display_rows|length == 1 %}{% else %}s{% endif %}'
  : 'Запрос{% if display_rows %}: {{ site.rows(display_rows|length) }}{% if truncated %}, показаны не все{% endif %}'
  '{{ show_hide_text }}': '{{ "показать SQL" if hide_sql else "скрыть SQL" }}'
  Query parameters: Параметры запроса
  Format SQL: Форматировать
  Run SQL: Выполнить
  Edit SQL: Изменить SQL
  'Data license:': 'Лицензия:'
  'Data source:': 'Источник:'
  'About:': 'Подробнее:'

operators:
  contains: содержит
  notcontains: не содержит
  endswith: оканчивается на
  startswith: начинается с
  like: по шаблону
  notlike: не по шаблону
  glob: по маске
  in: в списке
  notin: не в списке
  arraycontains: массив содержит
  arraynotcontains: массив не содержит
  date: дата
  isnull: не задано
  notnull: задано
  isblank: пусто
  notblank: не пусто

# Datasette's and SQLite's usual refusals.
errors:
  Database not found: Такой базы данных нет
  Table not found: Такой таблицы нет
  Record not found: Такой строки нет
  Invalid SQL: Ошибка в запросе SQL
  SQL Interrupted: Запрос прерван
  Forbidden: Нет доступа
  You do not have permission to view this table: Нет прав на просмотр этой таблицы
  You do not have permission to view this database: Нет прав на просмотр этой базы данных
  You do not have permission to view this query: Нет прав на просмотр этого запроса
  Statement must be a SELECT: Разрешены только запросы SELECT
  SQL query took too long. The time limit is controlled by the: Запрос выполнялся слишком долго. Предел времени задаёт
  configuration option: в настройках
  Cannot sort table by: Нельзя сортировать по столбцу
  invalid columns: таких столбцов нет
  must be a positive integer: должно быть целым положительным числом
  must be <=: должно быть не больше
  no such table: нет таблицы
  no such column: нет столбца
  no such function: нет функции
  'near "': 'около "'
  syntax error: синтаксическая ошибка
  incomplete input: запрос не закончен
  unrecognized token: непонятный знак
  ambiguous column name: неоднозначное имя столбца

# The values of columns that hold one of a few words. Series and statuses are in flangedb/catalog/columns.py.
codes:
  kind: {alternative: допускаемое, not-recommended: нерекомендуемое, known: известное, failed: нарушение,
    section: раздел, statement: положение, clause: пункт, lost-figure: утраченный чертёж, table: таблица, note: примечание,
    page: страница, calculation: расчёт, drawing: чертёж, check: проверка, discrepancy: расхождение, symbol: обозначение,
    formula: формула, example: пример}
  change: {amended: изменён, excluded: исключён, added: введён}
  seen: {"no": нет, secondary: по копиям}
  part: {bolt: болт, nut: гайка}
  accuracy: {fine: точный, medium: средний, coarse: грубый}
  value_kind: {nominal: номинальные}
  steel_kind: {carbon: углеродистая, alloy: легированная}
  principle: {friction: трением, positive: стопорной деталью}
  unsafe_side: {"yes": да, "no": нет}

# In the columns that name a place in a source.
places:
  ", line ": ", строка "
  ", column ": ", столбец "
  Tables 1, 2 and 3, headings: Таблицы 1, 2 и 3, заголовки
  notes to Tables 1 and 2: примечания к таблицам 1 и 2
  "Table ": "Таблица "
  "Appendix ": "Приложение "
  ", note ": ", примечание "
  ", item ": ", п. "
  "cross force; moment in the joint's plane": поперечная сила; момент в плоскости стыка
  tightened joint: затянутое соединение
  opening force: отрывающая сила
  "GOST ": "ГОСТ "

# In the SQL of the canned queries, for a page. Their JSON and CSV run the SQL of metadata.yml as it is.
sql:
  Type one diameter in mm, such as 340 or 340,5, with no thousands mark.:
    Введите один диаметр в мм, например 340 или 340,5, без разделителя тысяч.
  "%.15g mm is out of range: our copy has %d to %d mm in this series.', mm":
    "%s мм вне диапазона: в нашем экземпляре этот ряд идёт от %d до %d мм.', replace(printf('%.15g', mm), '.', ',')"
  Exact size.: Точный типоразмер.
  "%.15g mm is between sizes: this is the next larger.', mm":
    "%s мм — между типоразмерами: взят ближайший больший.', replace(printf('%.15g', mm), '.', ',')"
  No size in our copy is known to use this bolt.: В нашем экземпляре нет типоразмера, о котором известно, что у него этот болт.
  "Type one of: ": "Введите одну из резьб: "
  "'$.shaft_diameter_mm', shaft_diameter_mm)": "'$.shaft_diameter_mm', shaft_diameter_mm), 'ru'"
  Type the torque in kN·m, such as 300, and the thrust in kN.: Введите крутящий момент в кН·м, например 300, и упор в кН.
  "series: type shaft or half-coupling, or leave it empty.": "Ряд: введите «вал» или «полумуфта» либо оставьте поле пустым."
  THEN 'passes': THEN 'проходит'
  THEN 'FAILS': THEN 'НЕ ПРОХОДИТ'
  THEN 'incomplete': THEN 'проверено не всё'
  "'not judged'": "'нет заключения'"
  "' Give '": "' Задайте '"
  "%s does not hold: %.1f against %.1f %s.": "Не выполнено условие %s: %.1f при пределе %.1f %s."
  scan_place, evidence FROM: scan_place, evidence_ru AS evidence FROM
