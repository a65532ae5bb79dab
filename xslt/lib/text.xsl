<?xml version="1.0" encoding="UTF-8"?>
<!--
  Text: that of the tree's fields without markup, and that of other formats made into fields.

  XPath 1.0 has no "if". In all these sheets, substring(text, 1 div test) is the text if the test holds, and else empty.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:variable name="capitals" select="'ABCDEFGHIJKLMNOPQRSTUVWXYZ'"/>
  <xsl:variable name="letters" select="'abcdefghijklmnopqrstuvwxyz'"/>
  <xsl:variable name="digits" select="'0123456789'"/>
  <!-- Text without these is its own TeX. -->
  <xsl:variable name="special" select="'\{}$&amp;%#_^~&lt;&gt;|`&#160;'"/>

  <!-- From the tree -->

  <!-- A field as one line. Of alternatives one is chosen, and what is only for one language is left out. -->
  <xsl:template match="*" mode="text">
    <xsl:choose>
      <xsl:when test="*">
        <xsl:variable name="text"><xsl:apply-templates mode="flat"/></xsl:variable>
        <xsl:value-of select="normalize-space($text)"/>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="normalize-space()"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="only" mode="flat"/>
  <xsl:template match="alternatives" mode="flat">
    <xsl:variable name="chosen"><xsl:call-template name="chosen"/></xsl:variable>
    <xsl:apply-templates select="alternative[number($chosen)]" mode="flat"/>
  </xsl:template>

  <!-- The position of the alternative in the entry's own language, or else 1. -->
  <xsl:template name="chosen">
    <xsl:variable name="entry" select="ancestor::*[parent::bibliography]"/>
    <xsl:variable name="tags"
        select="concat($entry/*[not(self::language)]/@tag, ' ', $entry/language/@tag)"/>
    <xsl:variable name="own" select="substring-before(concat(translate(normalize-space($tags), ' ', '-'), '-'), '-')"/>
    <xsl:value-of select="count(alternative[$own and lang($own)][1]/preceding-sibling::*) + 1"/>
  </xsl:template>

  <!-- Applies the mode "item" to each keyword of a list, with the parameter "item". -->
  <xsl:template name="each-keyword">
    <xsl:param name="list"><xsl:apply-templates select="." mode="text"/></xsl:param>
    <xsl:param name="separator">
      <xsl:choose><xsl:when test="contains($list, ';')">;</xsl:when><xsl:otherwise>,</xsl:otherwise></xsl:choose>
    </xsl:param>
    <xsl:variable name="item" select="normalize-space(substring-before(concat($list, $separator), $separator))"/>
    <xsl:if test="$item">
      <xsl:apply-templates select="." mode="item"><xsl:with-param name="item" select="$item"/></xsl:apply-templates>
    </xsl:if>
    <xsl:if test="contains($list, $separator)">
      <xsl:call-template name="each-keyword">
        <xsl:with-param name="list" select="substring-after($list, $separator)"/>
        <xsl:with-param name="separator" select="$separator"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- Into the tree -->

  <!-- A field, unless its text is empty. -->
  <xsl:template name="field">
    <xsl:param name="name"/>
    <xsl:param name="text" select="."/>
    <xsl:variable name="line" select="normalize-space($text)"/>
    <xsl:if test="$line"><xsl:element name="{$name}"><xsl:value-of select="$line"/></xsl:element></xsl:if>
  </xsl:template>

  <!-- One field for several elements. By default commas part them, or semicolons if one of them holds a comma. -->
  <xsl:template name="joined">
    <xsl:param name="name"/>
    <xsl:param name="items"/>
    <xsl:param name="separator" select="false()"/>
    <xsl:variable name="filled" select="$items[normalize-space()]"/>
    <xsl:if test="$filled">
      <xsl:element name="{$name}">
        <xsl:value-of select="normalize-space($filled)"/>
        <xsl:if test="$filled[2]">
          <xsl:variable name="between">
            <xsl:choose>
              <xsl:when test="$separator"><xsl:value-of select="$separator"/></xsl:when>
              <xsl:when test="$items[contains(., ',')]">; </xsl:when>
              <xsl:otherwise>, </xsl:otherwise>
            </xsl:choose>
          </xsl:variable>
          <xsl:for-each select="$filled[position() > 1]">
            <xsl:variable name="place" select="position()"/>
            <xsl:if test="not($filled[position() &lt;= $place] = .)">
              <xsl:value-of select="concat($between, normalize-space())"/>
            </xsl:if>
          </xsl:for-each>
        </xsl:if>
      </xsl:element>
    </xsl:if>
  </xsl:template>

  <!-- Pages, from text such as "31-47" or from the two ends. -->
  <xsl:template name="pages">
    <xsl:param name="text"/>
    <xsl:param name="dashed" select="translate(normalize-space($text), '–—‐‑−', '-----')"/>
    <xsl:param name="first" select="normalize-space(substring-before($dashed, '-'))"/>
    <xsl:param name="last" select="normalize-space(translate(substring-after($dashed, '-'), '-', ' '))"/>
    <xsl:variable name="ends" select="concat($first, $last)"/>
    <xsl:choose>
      <xsl:when test="$first and $last and translate($ends, concat($special, ' ,/'), '') = $ends">
        <pages first="{$first}" last="{$last}" tex="{$first}--{$last}">
          <xsl:value-of select="concat($first, '–', $last)"/>
        </pages>
      </xsl:when>
      <xsl:when test="$dashed"><pages><xsl:value-of select="normalize-space($text)"/></pages></xsl:when>
      <xsl:when test="$ends">
        <pages><xsl:value-of select="concat($first, substring('–', 1 div boolean($last)), $last)"/></pages>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- Text without the punctuation that a catalogue puts at its end, such as "Gaithersburg, MD :". -->
  <xsl:template name="unpunctuated">
    <xsl:param name="text" select="normalize-space()"/>
    <xsl:variable name="end" select="substring($text, string-length($text) - 1)"/>
    <xsl:choose>
      <xsl:when test="contains(' ,;:/=.', substring($end, 2)) and string-length($end) > 1
          and (contains(' ,;:', substring($end, 2)) or $end = ' /' or $end = ' =' or $end = ').')">
        <xsl:call-template name="unpunctuated">
          <xsl:with-param name="text" select="substring($text, 1, string-length($text) - 1)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A DOI without "doi:" or the resolver's address. -->
  <xsl:template name="doi">
    <xsl:param name="text" select="normalize-space()"/>
    <xsl:variable name="prefix" select="translate(substring-before($text, '10.'), $capitals, $letters)"/>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'doi'"/>
      <xsl:with-param name="text" select="substring($text, 1 + string-length($prefix) * contains($prefix, 'doi'))"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
