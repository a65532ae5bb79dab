<?xml version="1.0" encoding="UTF-8"?>
<!-- Dates of other formats as fields. Needs text.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <!-- Ten characters for each. -->
  <xsl:variable name="months" select="concat('January   February  March     April     May       June      ',
                                             'July      August    September October   November  December  ')"/>

  <xsl:template name="month-name">
    <xsl:param name="number"/>
    <xsl:value-of select="normalize-space(substring($months, 10 * $number - 9, 10))"/>
  </xsl:template>

  <!-- The first four digits in a row. -->
  <xsl:template name="year-in">
    <xsl:param name="text"/>
    <xsl:variable name="shape" select="translate($text, $digits, '9999999999')"/>
    <xsl:if test="contains($shape, '9999')">
      <xsl:value-of select="substring($text, string-length(substring-before($shape, '9999')) + 1, 4)"/>
    </xsl:if>
  </xsl:template>

  <!-- "2021-03-04", "2021/03/04/" or "20210304" as "2021 03 04". Nothing for any other text. -->
  <xsl:template name="numeric-date">
    <xsl:param name="text"/>
    <xsl:variable name="date"
        select="normalize-space(translate(substring-before(concat($text, 'T'), 'T'), '-/.', '   '))"/>
    <xsl:variable name="shape" select="translate($date, $digits, '9999999999')"/>
    <xsl:variable name="parts">
      <xsl:choose>
        <xsl:when test="$shape = '99999999'">
          <xsl:value-of select="concat(substring($date, 1, 4), ' ', substring($date, 5, 2), ' ', substring($date, 7))"/>
        </xsl:when>
        <xsl:when test="starts-with($shape, '9999')
            and contains('|| 9| 99| 9 9| 9 99| 99 9| 99 99|', concat('|', substring($shape, 5), '|'))">
          <xsl:value-of select="$date"/>
        </xsl:when>
      </xsl:choose>
    </xsl:variable>
    <xsl:if test="not(substring($parts, 6, 2) > 12)"><xsl:value-of select="$parts"/></xsl:if>
  </xsl:template>

  <!-- The fields year, month and day, from a year and from a date in any notation. Either may be empty. -->
  <xsl:template name="date">
    <xsl:param name="year"/>
    <xsl:param name="date"/>
    <xsl:variable name="numeric">
      <xsl:call-template name="numeric-date"><xsl:with-param name="text" select="$date"/></xsl:call-template>
    </xsl:variable>
    <xsl:variable name="found">
      <xsl:call-template name="year-in"><xsl:with-param name="text" select="$date"/></xsl:call-template>
    </xsl:variable>
    <!-- Such a date says more of the year, as "1984–1986", "1999–", "1611?" and "ca. 1611" do. -->
    <xsl:variable name="tells-year" select="string($year) and (starts-with($date, concat('ca. ', $year))
        or starts-with($date, concat($year, '–')) or starts-with($date, concat($year, '?')))"/>
    <xsl:variable name="year-text" select="concat(substring($year, 1 div not($tells-year)),
        substring($date, 1 div $tells-year), substring($found, 1 div not(string($year))))"/>
    <xsl:if test="$year-text">
      <year>
        <xsl:if test="not(translate($year-text, $digits, ''))">
          <xsl:attribute name="number"><xsl:value-of select="number($year-text)"/></xsl:attribute>
        </xsl:if>
        <xsl:value-of select="$year-text"/>
      </year>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="$tells-year"/>
      <xsl:when test="string($numeric)">
        <xsl:call-template name="month-and-day">
          <xsl:with-param name="month" select="number(substring($numeric, 6, 2))"/>
          <xsl:with-param name="day" select="number(substring-after(substring($numeric, 6), ' '))"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="string($found)">
        <xsl:variable name="rest"
            select="concat(substring-before($date, $found), ' ', substring-after($date, $found))"/>
        <xsl:call-template name="month">
          <xsl:with-param name="text" select="normalize-space(translate($rest, '/,[]©?', '  '))"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="month">
          <xsl:with-param name="text" select="normalize-space($date)"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- From "Mar", "3" or "March 4". Other text, such as "Spring" or "Jan-Feb", is kept as it is. -->
  <xsl:template name="month">
    <xsl:param name="text"/>
    <xsl:variable name="name" select="translate($text, concat($capitals, $digits, '. '), $letters)"/>
    <xsl:variable name="number" select="number(translate($text, concat($capitals, $letters, '.'), ''))"/>
    <xsl:variable name="names" select="translate(concat(' ', $months), $capitals, $letters)"/>
    <xsl:choose>
      <xsl:when test="string-length($name) > 2 and contains($names, concat(' ', $name))">
        <xsl:call-template name="month-and-day">
          <xsl:with-param name="month" select="string-length(substring-before($names, concat(' ', $name))) div 10 + 1"/>
          <xsl:with-param name="day" select="$number"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="not($name) and $number >= 1 and $number &lt;= 12">
        <xsl:call-template name="month-and-day"><xsl:with-param name="month" select="$number"/></xsl:call-template>
      </xsl:when>
      <!-- A lone letter is the "c" of a copyright date. -->
      <xsl:when test="string-length(translate($text, '.- ', '')) > 1">
        <month><xsl:value-of select="$text"/></month>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="month-and-day">
    <xsl:param name="month"/>
    <xsl:param name="day" select="0"/>
    <xsl:if test="$month >= 1">
      <month number="{$month}" source="{translate(substring($months, 10 * $month - 9, 3), $capitals, $letters)}">
        <xsl:call-template name="month-name"><xsl:with-param name="number" select="$month"/></xsl:call-template>
      </month>
      <xsl:if test="$day >= 1"><day><xsl:value-of select="$day"/></day></xsl:if>
    </xsl:if>
  </xsl:template>

  <xsl:template name="iso-date">
    <xsl:param name="year"/>
    <xsl:param name="month"/>
    <xsl:param name="day"/>
    <xsl:value-of select="format-number(number($year), '0000')"/>
    <xsl:if test="$month">
      <xsl:value-of select="concat('-', format-number(number($month), '00'))"/>
      <xsl:if test="number($day) >= 1 and number($day) &lt;= 31">
        <xsl:value-of select="concat('-', format-number(number($day), '00'))"/>
      </xsl:if>
    </xsl:if>
  </xsl:template>

  <!-- A field such as urldate, in ISO's notation if the date is in numbers. -->
  <xsl:template name="date-field">
    <xsl:param name="name"/>
    <xsl:param name="text"/>
    <xsl:variable name="numeric">
      <xsl:call-template name="numeric-date">
        <xsl:with-param name="text" select="normalize-space($text)"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="$name"/>
      <xsl:with-param name="text"
          select="concat(translate($numeric, ' ', '-'), substring($text, 1 div not(string($numeric))))"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
