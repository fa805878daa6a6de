# Datasette's metadata. docs/schema.md is made from it: run `make docs` after an edit.
# Its Russian is in flangedb/web/descriptions/russian.yml.
# It has no `units`: Datasette would show 2140 mm as 2.14 m, and read 200,5 as 2005.
# Its links are relative, so that they hold under any base_url.
title: GOST 19354-74, flange joints of ship shaftlines
description_html: &introduction |
  <p>The tables were <strong>repaired from a damaged scan</strong> and not compared with a printed copy, except for
  cells marked <em>corrected</em>. Each value shows its status; click it for the scanned text and the evidence.</p>
  <p><strong><a href="-/flangedb/db/flangedb/">The workbench: the standard, drawings, calculators, reports</a></strong></p>

databases:
  flangedb:
    title: GOST 19354-74, flange joints of ship shaftlines
    description_html: *introduction
    queries:
      size_for_diameter:
        title: Size for a diameter
        description: >-
          The standard joint of each series for a shaft diameter, such as 340, 340,5 or Ø340 mm.
          Between sizes it is the next larger.
        hide_sql: true
        sql: |-
          WITH asked AS (SELECT flangedb_mm(:diameter_mm) AS mm),
          spans AS (
            SELECT series, min(shaft_diameter_mm) AS smallest, max(shaft_diameter_mm) AS largest,
              min(shaft_diameter_mm) FILTER (WHERE shaft_diameter_mm >= mm) AS chosen, mm
            FROM joint_sizes, asked GROUP BY series
          )
          SELECT
            spans.series,
            CASE
              WHEN mm IS NULL THEN 'Type one diameter in mm, such as 340 or 340,5, with no thousands mark.'
              WHEN size_id IS NULL THEN printf(
                '%.15g mm is out of range: our copy has %d to %d mm in this series.', mm, smallest, largest)
              WHEN chosen = mm THEN 'Exact size.'
              ELSE printf('%.15g mm is between sizes: this is the next larger.', mm)
            END AS note,
            size_id, shaft_diameter_mm, flange_diameter_mm, bolt_circle_mm, bolt_count, thread_diameter_mm, pitch_mm,
            shank_diameter_mm, flange_thickness_mm, recess_diameter_mm, recess_depth_mm
          FROM spans
          LEFT JOIN joint_details ON joint_details.series = spans.series AND shaft_diameter_mm = chosen AND mm >= smallest
          ORDER BY spans.series DESC
      sizes_for_bolt:
        title: Sizes that use a bolt
        description: >-
          Type a thread, such as M72, М72х4 or 72. A size whose bolt the scan lost cannot be listed;
          such sizes are in unknown_cells.
        hide_sql: true
        sql: |-
          WITH bolt AS (
            SELECT thread_diameter_mm FROM bolts
            WHERE flangedb_thread(:thread) IN ('M' || thread_diameter_mm, printf('M%dx%g', thread_diameter_mm, pitch_mm))
          )
          SELECT
            size_id, shaft_diameter_mm, flange_diameter_mm, bolt_circle_mm, bolt_count, thread_diameter_mm, pitch_mm,
            CASE
              WHEN size_id IS NOT NULL THEN NULL
              WHEN EXISTS (SELECT * FROM bolt) THEN 'No size in our copy is known to use this bolt.'
              ELSE 'Type one of: ' || (SELECT group_concat(printf('M%dx%g', thread_diameter_mm, pitch_mm), ', ') FROM bolts)
            END AS note
          FROM (SELECT 1)
          LEFT JOIN joint_details ON thread_diameter_mm IN bolt
          ORDER BY series DESC, shaft_diameter_mm
      preload_for_every_size:
        title: Preload for every size
        description: >-
          Appendix 1 run on every size for your loads. Only the torque is required; the first row names the defaults
          taken. Numbers may have a decimal comma or a unit, such as 30,5 тс·м. The series is shaft or half-coupling
          (empty for both), and the bolt type cylindrical or conical. The shaft is checked against yielding alone.
        hide_sql: true
        params: [torque_knm, thrust_kn, shear_force_kn, bending_moment_knm, mounting_stress_mpa, bore_ratio,
          bolt_yield_mpa, series, bolt_type]
        sql: |-
          WITH asked AS (
            SELECT
              json_object(
                'torque_knm', :torque_knm, 'thrust_kn', :thrust_kn, 'shear_force_kn', :shear_force_kn,
                'bending_moment_knm', :bending_moment_knm, 'mounting_stress_mpa', :mounting_stress_mpa,
                'bore_ratio', :bore_ratio, 'bolt_yield_mpa', :bolt_yield_mpa, 'bolt_type', :bolt_type
              ) AS loads,
              replace(replace(lower(trim(:series)), 'полумуфта', 'half-coupling'), 'вал', 'shaft') AS wanted
          ),
          runs AS MATERIALIZED (
            SELECT size_id, series, shaft_diameter_mm, flangedb_calc(
              'preload', json_set(loads, '$.series', series, '$.shaft_diameter_mm', shaft_diameter_mm)
            ) AS run
            FROM joint_sizes, asked WHERE wanted IN ('', series)
          ),
          given AS (SELECT key FROM asked, json_each(loads)),
          refusal AS MATERIALIZED (
            SELECT CASE
              WHEN trim(:torque_knm) = '' THEN 'Type the torque in kN·m, such as 300, and the thrust in kN.'
              WHEN NOT EXISTS (SELECT * FROM runs) THEN 'series: type shaft or half-coupling, or leave it empty.'
              ELSE (
                SELECT json_extract(run, '$.error') FROM runs
                WHERE json_extract(run, '$.field') IN given LIMIT 1
              )
            END AS message
          )
          SELECT
            size_id,
            CASE json_extract(run, '$.verdict')
              WHEN 'pass' THEN 'passes' WHEN 'fail' THEN 'FAILS' WHEN 'incomplete' THEN 'incomplete' ELSE 'not judged'
            END AS verdict,
            (
              SELECT group_concat(json_extract(point.value, '$.reason') || coalesce((
                SELECT ' Give ' || group_concat(need.value, ', ') || '.' FROM json_each(point.value, '$.needs') AS need
              ), ''), ' | ') FROM json_each(run, '$.not_checked') AS point
            ) AS not_checked,
            (SELECT group_concat(json_extract(value, '$.text'), ' | ') FROM json_each(run, '$.provided')) AS provided,
            round(json_extract(run, '$.results.preload_min_kn'), 1) AS preload_min_kn,
            round(json_extract(run, '$.results.preload_max_kn'), 1) AS preload_max_kn,
            -- A joint that fails, or is not shown to hold, has no preload to tighten to.
            iif(
              json_extract(run, '$.verdict') = 'pass', round(json_extract(run, '$.results.preload_kn'), 1), NULL
            ) AS preload_kn,
            (
              SELECT '≈ ' || group_concat(value, ', ') FROM json_each(run, '$.estimated')
              WHERE value IN ('preload_min_kn', 'preload_max_kn', 'preload_kn')
            ) AS estimated,
            coalesce(message, json_extract(run, '$.error'), (
              SELECT group_concat(printf(
                '%s does not hold: %.1f against %.1f %s.', json_extract(value, '$.condition'),
                json_extract(value, '$.value'), json_extract(value, '$.limit'), json_extract(value, '$.unit')
              ), ' ')
              FROM json_each(run, '$.checks') WHERE NOT json_extract(value, '$.ok')
            )) AS note,
            (SELECT group_concat(value, ' ') FROM json_each(run, '$.warnings')) AS warnings,
            iif(row_number() OVER (ORDER BY series DESC, shaft_diameter_mm) = 1, (
              SELECT group_concat(key || ' = ' || iif(type = 'text', value, printf('%g', value)), ', ')
              FROM json_each((SELECT run FROM runs WHERE json_extract(run, '$.error') IS NULL), '$.assumed')
              WHERE key IN given AND message IS NULL
            ), NULL) AS assumed
          FROM refusal
          LEFT JOIN runs ON message IS NULL
          ORDER BY series DESC, shaft_diameter_mm
      repairs:
        title: Repaired cells
        description: Every value that differs from the scan or was blank in it, beside the scanned text and the evidence.
        hide_sql: true
        sql: SELECT cell_id, value, status, scanned_text, scan_place, evidence FROM repaired_cells
      findings_explained:
        title: Findings
        description: Relations that do not hold. Failures come first, then the printed values that err on the unsafe side.
        hide_sql: true
        sql: |-
          SELECT
            cell_id, kind, findings.relation, findings.expected, findings.found,
            CASE unsafe WHEN 1 THEN 'yes' WHEN 0 THEN 'no' END AS unsafe_side, findings.reason
          FROM findings
          LEFT JOIN cells USING (cell_id)
          LEFT JOIN known_discrepancies USING (relation, table_name, row_key, column_name)
          ORDER BY kind, unsafe DESC, finding_id
    tables:
      joint_sizes:
        title: "Flanges: Tables 1 and 2"
        description: "Tables 1 and 2: one row for each size of both series. NULL is unknown."
        facets: [series, bolt_count]
        sort: shaft_diameter_mm
        columns:
          size_id: &size_id "The size: its series and shaft diameter, such as shaft-340."
          series: &series shaft (Table 1) or half-coupling (Table 2).
          shaft_diameter_mm: &shaft_diameter_mm D. Shaft diameter, mm.
          flange_diameter_mm: &flange_diameter_mm D1. Flange diameter, mm.
          bolt_circle_mm: &bolt_circle_mm D2. Bolt circle, mm.
          recess_diameter_mm: &recess_diameter_mm D3. Centring recess diameter, mm.
          recess_depth_mm: &recess_depth_mm b1. Centring recess depth, mm.
          bolt_count: &bolt_count z. Number of bolts.
          thread_diameter_mm: &thread_diameter_mm d0. Thread diameter, mm.
      joint_details:
        title: All sizes with their bolts
        description: Each size with its bolt and the coefficients of Appendix 1, in one row.
        facets: [series]
        columns:
          size_id: *size_id
          series: *series
          shaft_diameter_mm: *shaft_diameter_mm
          flange_diameter_mm: *flange_diameter_mm
          bolt_circle_mm: *bolt_circle_mm
          recess_diameter_mm: *recess_diameter_mm
          recess_depth_mm: *recess_depth_mm
          bolt_count: *bolt_count
          thread_diameter_mm: *thread_diameter_mm
          pitch_mm: &pitch_mm P. Thread pitch, mm.
          flange_thickness_mm: &flange_thickness_mm b2. Flange thickness, at least, mm.
          shank_diameter_mm: &shank_diameter_mm d1. Shank diameter of the cylindrical bolt, mm.
          across_flats_mm: &across_flats_mm S. Width across flats, mm.
          cylindrical_length_mm: &cylindrical_length_mm l1. Length of the cylindrical bolt, mm.
          shank_length_mm: &shank_length_mm l2. Shank length of the cylindrical bolt, mm.
          cylindrical_mass_kg: &cylindrical_mass_kg Mass of the cylindrical bolt, kg.
          taper_large_diameter_mm: &taper_large_diameter_mm d2. Taper diameter, large end, mm.
          taper_joint_diameter_mm: &taper_joint_diameter_mm d6. Taper diameter at the joint, mm.
          taper_small_diameter_mm: &taper_small_diameter_mm d4. Taper diameter, small end, mm.
          conical_length_mm: &conical_length_mm l3. Length of the conical bolt, mm.
          taper_length_mm: &taper_length_mm l4. Taper length, mm.
          taper_projection_mm: &taper_projection_mm h1. Taper projection, mm.
          conical_mass_kg: &conical_mass_kg Mass of the conical bolt, kg.
          force_factor: &force_factor A_p. Force factor, 1/z.
          moment_factor_per_m: &moment_factor_per_m A_m. Moment factor, 4/(z·D2), 1/m.
          taper_factor: &taper_factor A_k. Taper factor of the conical bolt.
          bolt_section_cm2: &bolt_section_cm2 f_n. Tenth of the bolt's section, cm².
          friction_radius_dm: &friction_radius_dm R_T. Reduced friction radius with conical bolts, dm.
      joint_coefficients:
        title: Coefficients of Appendix 1
        description: "Appendix 1: the coefficients for a size's bolt preload, as printed."
        columns:
          size_id: *size_id
          force_factor: *force_factor
          moment_factor_per_m: *moment_factor_per_m
          taper_factor: *taper_factor
          bolt_section_cm2: *bolt_section_cm2
          friction_radius_dm: *friction_radius_dm
      bolts:
        title: "Bolts: Table 3"
        description: "Table 3: the bolt's thread, head and end, by thread diameter."
        facets: [pitch_mm]
        columns:
          thread_diameter_mm: *thread_diameter_mm
          pitch_mm: *pitch_mm
          shank_diameter_mm: *shank_diameter_mm
          head_diameter_mm: d2. Head diameter, mm.
          head_height_mm: h2. Head height, mm.
          across_flats_mm: *across_flats_mm
          thread_length_mm: l0. Thread length, at least, mm.
          undercut_diameter_mm: d7. Undercut diameter, mm.
          undercut_width_mm: b4. Undercut width, mm.
          undercut_narrow_width_mm: b5. Narrow undercut width, mm.
          undercut_radius_mm: r2. Undercut radius, mm.
          end_diameter_mm: d5. Bolt end diameter, mm.
          end_length_mm: h5. Bolt end length, mm.
          end_second_diameter_mm: d8. Bolt end, second diameter, mm.
          end_second_length_mm: h6. Bolt end, second length, mm.
          split_pin_hole_mm: d9. Split pin hole, mm.
      bolt_sets:
        title: Bolt lengths and tapers
        description: >-
          The flange thickness and the bolt lengths, tapers and masses that Tables 1 and 2 share, by thread diameter.
        columns:
          thread_diameter_mm: *thread_diameter_mm
          flange_thickness_mm: *flange_thickness_mm
          shank_diameter_mm: *shank_diameter_mm
          cylindrical_length_mm: *cylindrical_length_mm
          shank_length_mm: *shank_length_mm
          cylindrical_mass_kg: *cylindrical_mass_kg
          taper_large_diameter_mm: *taper_large_diameter_mm
          taper_joint_diameter_mm: *taper_joint_diameter_mm
          taper_small_diameter_mm: *taper_small_diameter_mm
          conical_length_mm: *conical_length_mm
          taper_length_mm: *taper_length_mm
          taper_projection_mm: *taper_projection_mm
          conical_mass_kg: *conical_mass_kg
      nuts:
        title: "Nuts: Table 4"
        description: >-
          Table 4: nuts for threads over 160 mm. Smaller nuts follow GOST 5918 or GOST 10606, which are not held here.
        columns:
          thread_diameter_mm: *thread_diameter_mm
          nut_pitch_mm: p. Thread pitch, mm.
          nut_across_flats_mm: s. Width across flats, mm.
          nut_height_mm: h3. Height, mm.
          nut_body_height_mm: h4. Height without the crown, mm.
          nut_outer_diameter_mm: d10. Outer diameter, mm.
          nut_crown_diameter_mm: d11. Crown diameter, mm.
          nut_inner_diameter_mm: d12. Inner diameter, mm.
          nut_slot_width_mm: b7. Slot width, mm.
          nut_slot_count: Number of slots.
          split_pin_diameter_mm: Split pin diameter, mm.
          split_pin_length_mm: Split pin length, mm.
          nut_mass_kg: Mass of the nut, kg.
      second_values:
        title: Second values in a cell
        description: A second number that the standard prints in one cell of a size.
        facets: [kind]
        columns:
          second_value_id: The size and the column.
          size_id: *size_id
          column_name: The column of joint_sizes that it belongs to.
          value: The second value, in its column's unit.
          kind: alternative, or not-recommended (printed in brackets).
      table_notes:
        title: Notes to the tables
        description: The notes to the standard's tables, as facts.
        columns:
          note_id: The note's name.
          clause: Where the standard says it.
          series: The series that it holds for; NULL for both.
          fact: What it allows or requires.
          fact_ru: The fact in Russian.
      clauses:
        title: Clauses of the standard
        sort: position
        description: "The standard from its scope to its last page, retold in our own words: clauses, notes, tables and lost figures."
        columns:
          clause_id: The clause's number, or a name. It is the anchor on the workbench's page of the standard.
          position: Place in the standard's order.
          kind: A section's heading, a clause, a table's note, a statement that asks nothing, a table or a lost figure.
          label: Its number or heading.
          label_ru: The label in Russian.
          requirement: What it says, in our own words. NULL for a heading.
          requirement_ru: The requirement in Russian.
          note_id: The note whose wording it takes.
          change: Whether the amendments changed, added or excluded it.
          amendments: The numbers of those amendments.
          remark: Our remark, which is no part of the standard.
          remark_ru: The remark in Russian.
          source: &source The publication that the row comes from.
      clause_links:
        title: What applies each clause
        description: What in flangedb applies or illustrates each clause. Nothing applies a clause that has no check, calculation or page here.
        columns:
          position: Order on the page.
          clause_id: The clause.
          kind: What the link leads to.
          target: The calculation, page, printed table, bolt type or relation.
          name: The check, formula or input within the calculation.
      cited_standards:
        title: Cited standards
        description: The standards that GOST 19354-74 cites, and whether we have seen them.
        columns:
          standard: The designation, with the year of the edition cited.
          position: Place in the standard's order.
          clause_id: The clause that cites it.
          subject: What it is cited for.
          subject_ru: The subject in Russian.
          seen: Either no, or secondary for one known from copies and retellings. None was read in the original.
          used_instead: The source whose values serve in its place.
          source: *source
      cmea_correspondence:
        title: Correspondence to ST SEV 2169-80
        description: Appendix 3, on how the standard corresponds to ST SEV 2169-80, which we have not seen.
        columns:
          position: Place in the standard's order.
          clause_ids: The clauses or appendices of GOST 19354-74, space-separated.
          subject: What they cover.
          subject_ru: The subject in Russian.
          cmea_clauses: The clauses of ST SEV 2169-80; NULL where it has none.
          cmea_subject: What those cover.
          cmea_subject_ru: The same in Russian.
          source: *source
      cells:
        title: Every cell with its evidence
        description: Every value of the standard with its scanned text, place, status and evidence.
        facets: [status, table_name]
        columns:
          cell_id: &cell_id "The cell: table, row and column, such as joint_sizes.shaft-340.bolt_circle_mm."
          table_name: &table_name The table that holds the value.
          row_key: &row_key The primary key of its row, as text.
          column_name: &column_name The column that holds the value.
          value: &value The value in its column's unit; NULL when unknown.
          status: &status >-
            confirmed: read in the scan, and an independent relation agrees. read: read in the scan; nothing can test
            it. recovered: wrong or blank in the scan; the relations leave one value. corrected: entered from a printed
            copy. unknown: lost.
          scanned_text: &scanned_text What the scan shows, unedited.
          scan_place: &scan_place Where it stands in the scan.
          produced_by: &produced_by The relations that gave a recovered value. They are no evidence for it.
          evidence: &evidence Why the cell has this value and status.
          evidence_ru: &evidence_ru The evidence in Russian.
      estimates:
        title: Estimates of lost values
        description: >-
          Estimates for cells that are lost in our copy of the standard. They never stand in a dimension's column.
        columns:
          cell_id: *cell_id
          value: The estimate, in the cell's unit.
          low: &low Lower end of the estimate's range.
          high: &high Upper end of the estimate's range.
          method: &method How the estimate was made.
          method_ru: &method_ru The method in Russian.
      repaired_cells:
        title: Repaired cells
        description: >-
          The cells whose value is not the scan's: recovered from the relations, or corrected from a printed copy.
        facets: [status, table_name]
        columns:
          cell_id: *cell_id
          table_name: *table_name
          row_key: *row_key
          column_name: *column_name
          value: *value
          status: *status
          scanned_text: *scanned_text
          scan_place: *scan_place
          produced_by: *produced_by
          evidence: *evidence
          evidence_ru: *evidence_ru
      unknown_cells:
        title: Unknown cells, most useful first
        description: "The cells that the scan lost, most useful first: what to look up in a printed copy."
        facets: [priority, table_name]
        columns:
          priority: 1 defines the joint, 2 is needed to make or check it, 3 is the rest.
          cell_id: *cell_id
          table_name: *table_name
          row_key: *row_key
          column_name: *column_name
          estimate: An estimate, where there is one, of a value lost in our copy.
          low: *low
          high: *high
          method: *method
          method_ru: *method_ru
          scanned_text: *scanned_text
          scan_place: *scan_place
          evidence: *evidence
          evidence_ru: *evidence_ru
      status_counts:
        title: Cells by status
        description: How many cells have each status.
        columns:
          status: *status
          cell_count: The number of cells.
          share_percent: Their share of all cells, %.
      findings:
        title: Findings of verification
        description: What verification reported when the database was built.
        facets: [kind, relation]
        columns:
          finding_id: The finding's number.
          kind: "failed, or known: a discrepancy of the standard itself."
          relation: &relation The relation that does not hold.
          cell_id: *cell_id
          expected: &expected What the relation gives.
          found: &found What the table holds.
          reason: The explanation of a known discrepancy.
      known_discrepancies:
        title: The standard's own discrepancies
        description: >-
          Where the standard disagrees with itself or with a nut's standard. The printed value is kept, and an entry
          excuses its two numbers
          only.
        facets: [relation, unsafe]
        columns:
          relation: *relation
          table_name: *table_name
          row_key: *row_key
          column_name: *column_name
          expected: *expected
          found: *found
          unsafe: "1: the printed value errs on the unsafe side."
          reason: The explanation.
          reason_ru: &reason_ru The reason in Russian.
      dropped_rows:
        title: Numbers dropped from the scan
        description: >-
          Scanned numbers that no cell uses, by row of the scan and reason. They include the rows that the OCR invented.
        facets: [whole_row]
        columns:
          dropped_id: The entry's number.
          scan_place: *scan_place
          scanned_text: The whole scanned row, unedited.
          dropped_numbers: The numbers that were dropped.
          whole_row: "1: nothing of the row is used."
          reason: Why they were dropped.
          reason_ru: *reason_ru
      build_info:
        title: Versions of the database
        description: Versions of the database.
        columns:
          name: format_version (the schema) or data_version (the content).
          value: The version.
      metric_threads:
        title: Metric threads
        description: Metric threads from M3 to M200, first and second choice, with their computed basic dimensions.
        facets: [coarse, first_choice]
        sort: diameter_mm
        columns:
          thread: The designation, always with its pitch, such as M24x2.
          diameter_mm: d. Nominal diameter, mm.
          pitch_mm: P. Pitch, mm.
          coarse: "1: the coarse pitch, which a designation may leave out. Threads over M68 have none."
          first_choice: "1: a first-choice diameter; 0: second choice."
          pitch_diameter_mm: d2 = d − 0.649519·P, mm.
          minor_diameter_mm: d1 = d − 1.082532·P, mm.
          root_diameter_mm: d3 = d − 1.226869·P, mm.
          stress_area_mm2: A_s = π/4·((d2 + d3)/2)², mm².
          source: *source
      thread_profiles:
        title: Thread profiles
        description: Thread profiles, for crushing, shear and friction.
        columns:
          profile: metric, trapezoidal, buttress or square.
          profile_ru: The name in Russian.
          fullness: k. The share of the pitch that carries shear.
          source: The publication that gives the fullness.
          load_flank_deg: Angle of the loaded flank to the radial plane, degrees.
          clearance_flank_deg: Angle of the other flank, degrees.
          working_depth_ratio: h/P. Working depth over pitch; NULL where no source that was read gives it.
          geometry_source: The publication that gives the angles and the depth.
      thread_tolerances:
        title: Thread tolerance fields
        description: Tolerance fields of metric threads, after GOST 16093-81.
        facets: [part, accuracy]
        columns:
          tolerance_field: The field, such as 6g or 6H.
          part: &part bolt or nut.
          accuracy: "The accuracy class: fine, medium or coarse."
          preferred: "1: a preferred field."
          source: *source
      bolt_classes:
        title: Strength classes of bolts
        description: Strength classes of bolts, screws and studs, after GOST 1759-82. Strengths are nominal.
        facets: [steel_kind]
        sort: tensile_mpa
        columns:
          strength_class: The class, such as 8.8.
          tensile_mpa: σ_B. Nominal tensile strength, MPa.
          yield_mpa: σ_y. Nominal yield strength, MPa.
          value_kind: "nominal: from the class's designation. Guaranteed minima are in bolt_class_minima."
          hardness_min_hb: Least hardness, HB.
          hardness_inferred: &hardness_inferred >-
            1: the cell is merged or shifted in our copy, and the hardness is inferred from its neighbour.
          steel_kind: "carbon or alloy, inferred from the class's steels: alloy if any of them has chromium."
          source: The publication that gives the strengths and the hardness.
          tensile_max_mpa: Upper end of the tensile strength, MPa; NULL where the source lists no such class.
          endurance_limit_mpa: σ_−1. Endurance limit in tension and compression, MPa; NULL likewise.
          nut_class: The matching class of nut; NULL likewise.
          endurance_source: The publication that gives the last three values.
      bolt_class_minima:
        title: Guaranteed strengths of bolts
        description: The minima that ISO 898-1 guarantees, up to M39. Some are above the nominal strengths.
        sort: tensile_min_mpa
        columns:
          strength_class: The bolt's class.
          over_diameter_mm: The row holds for threads over this diameter, mm.
          up_to_diameter_mm: The row holds for threads up to and including this diameter, mm.
          tensile_min_mpa: Least tensile strength, MPa.
          yield_min_mpa: Least yield or 0.2 % proof strength, MPa.
          source: *source
      nut_classes:
        title: Strength classes of nuts
        description: Strength classes of nuts, after GOST 1759-82.
        sort: tensile_mpa
        columns:
          strength_class: The class, such as 8.
          tensile_mpa: "σ_B. Nominal strength, MPa: 100 times the class."
          hardness_hb: >-
            Hardness as printed, HB; NULL where the merged cells allow two readings. The lecture calls it a minimum,
            which is too hard for the low classes: it is probably a maximum.
          hardness_inferred: *hardness_inferred
          source: *source
      class_steels:
        title: Steels by class
        description: Example steels for each strength class. The two texts differ, and both are kept.
        facets: [part, source]
        columns:
          part: *part
          strength_class: The class of the bolt or nut.
          steel: The Russian steel grade.
          inferred: "1: the cell is merged or shifted in our copy, and the class is inferred from the order."
          source: *source
      locking_methods:
        title: Ways to lock a thread
        description: Ways to lock a thread against working loose, as the lecture on threaded joints shows them.
        facets: [principle]
        columns:
          method: A short name, such as split-pin.
          principle: "friction: by added friction. positive: by a part that blocks the turn."
          description: The method, in English.
          description_ru: The method, in Russian.
          source: *source
      hexagon_nuts:
        title: Hexagon nuts up to M160
        description: >-
          Nuts up to M160, from secondary copies of four standards. Clause 2.8 names GOST 10606; GOST 5932 stands in for
          GOST 5918, which was not seen. DIN 935 (castle) and DIN 934 (plain) test them and fill gaps. NULL was not seen.
        facets: [standard]
        columns:
          standard: The nut's standard.
          thread_diameter_mm: d. Thread diameter, mm.
          across_flats_mm: s. Width across flats, mm.
          height_mm: Whole height, with the crown, mm.
          body_height_mm: Height below the slots, nominal or greatest, mm.
          body_height_mid_mm: Height below the slots at the middle of its tolerance, mm.
          across_corners_min_mm: Least width across corners, mm.
          bearing_diameter_min_mm: Least diameter of the bearing face, mm.
          crown_diameter_mm: Diameter of the crown, mm.
          slot_width_mid_mm: Width of a slot at the middle of its tolerance, mm.
          slot_count: Number of slots.
          split_pin_diameter_mm: Nominal diameter of the split pin that this standard lists, mm.
          split_pin_length_mm: Length of that pin, mm.
          source: *source
      split_pin_lengths:
        title: Split pin lengths
        description: The lengths of split pins, after ISO 1234. A pin's nominal diameter is d9 of Table 3.
        columns:
          length_mm: A length of the series, mm.
          source: *source
      ring_steels:
        title: Steels for clamping rings
        description: Spring steels for conical clamping rings. The lecture names these as examples, and gives no strength.
        columns:
          steel: The Russian steel grade.
          hardness_min_hrc: Least hardness of the ring's surface, HRC.
          hardness_max_hrc: Greatest hardness of the ring's surface, HRC.
          source: *source
      size_factors:
        title: Size factors
        description: The size factor in a bolt's fatigue strength.
        columns:
          diameter_mm: d. Thread diameter, mm. The last row holds for all larger threads.
          size_factor: k_d.
          source: *source
      preferred_lengths:
        title: Preferred lengths
        description: Series Ra20 from 10 to 500 mm, for the total thickness of the flanges.
        columns:
          length_mm: A length of the series, mm.
          source: *source
      design_factors:
        title: Design factors
        description: The ranges and constants of the calculation methods, kept apart by source.
        facets: [source]
        columns:
          name: The factor's name, ending in its unit if it has one.
          symbol: Its symbol in the formulas.
          low: The lower end; NULL if there is only an upper limit. A constant has low = high.
          high: The upper end; NULL if there is only a lower limit.
          safe_value: The end to take by default; NULL where neither is the safer.
          description: What the factor is.
          description_ru: The description in Russian.
          source: *source
          clause: The section, formula or topic in the source.
      sources:
        title: Sources
        description: The publications behind the data, and how much of each was read.
        columns:
          source_id: The name that other tables use.
          citation: The publication.
          citation_ru: The citation in Russian.
          url: The secondary source that was read, if it is online.
          basis: What was read, and what was not.
          basis_ru: The same in Russian.
