<?xml version="1.0" encoding="UTF-8"?>
<!-- From BibTeXML, in its strict, flat, extended or container form, to the tree. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:b="http://bibtexml.sf.net/"
                xmlns:k="urn:bibxml:kept:1" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="b k exsl">
  <xsl:import href="lib/text.xsl"/>
  <xsl:import href="lib/dates.xsl"/>
  <xsl:import href="lib/names.xsl"/>
  <xsl:import href="lib/kept.xsl"/>
  <xsl:output encoding="UTF-8"/>

  <xsl:template match="/">
    <bibliography>
      <xsl:call-template name="preamble"/>
      <xsl:for-each select="//b:entry[not(ancestor::b:entry)]">
        <xsl:variable name="read"><xsl:apply-templates select="." mode="entry"/></xsl:variable>
        <xsl:text>&#10;</xsl:text>
        <xsl:call-template name="restore">
          <xsl:with-param name="read" select="exsl:node-set($read)/*"/>
          <xsl:with-param name="kept" select="k:kept"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </bibliography>
  </xsl:template>

  <xsl:template match="b:entry" mode="entry">
    <xsl:variable name="work" select="b:*[1]"/>
    <xsl:element name="{translate(local-name($work), $capitals, $letters)}{substring('misc', 1 div not($work))}">
      <xsl:attribute name="id"><xsl:value-of select="@id | @citekey"/></xsl:attribute>
      <xsl:apply-templates select="$work/*" mode="field"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*" mode="field">
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="translate(local-name(), $capitals, $letters)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="b:month" mode="field">
    <xsl:choose>
      <xsl:when test="starts-with(normalize-space(), '--')">
        <xsl:call-template name="month">
          <xsl:with-param name="text" select="substring(normalize-space(), 3, 2)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="month"><xsl:with-param name="text" select="normalize-space()"/></xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="b:pages" mode="field">
    <xsl:call-template name="pages"><xsl:with-param name="text" select="."/></xsl:call-template>
  </xsl:template>

  <!-- Titles -->

  <xsl:template match="b:title[b:title] | b:titlelist" mode="field">
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'title'"/>
      <xsl:with-param name="items" select="*"/>
      <xsl:with-param name="separator" select="': '"/>
    </xsl:call-template>
  </xsl:template>

  <!-- A chapter with a title is the work, and the entry's title and authors are those of the book. -->
  <xsl:template match="b:chapter[b:title] | b:chapterlist[b:title]" mode="field">
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'title'"/>
      <xsl:with-param name="items" select="b:title | b:subtitle"/>
      <xsl:with-param name="separator" select="': '"/>
    </xsl:call-template>
    <xsl:apply-templates select="*[not(self::b:title or self::b:subtitle)]" mode="field"/>
  </xsl:template>

  <xsl:template match="*[(b:chapter | b:chapterlist)/b:title]/*[self::b:title or self::b:titlelist]"
      mode="field" priority="1">
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'booktitle'"/>
      <xsl:with-param name="items" select="* | self::*[not(*)]"/>
      <xsl:with-param name="separator" select="': '"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Keywords -->

  <xsl:template match="b:keywords[*] | b:keywordlist" mode="field">
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'keywords'"/>
      <xsl:with-param name="items" select="*"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="b:keyword" mode="field">
    <xsl:if test="not(preceding-sibling::b:keyword)">
      <xsl:call-template name="joined">
        <xsl:with-param name="name" select="'keywords'"/>
        <xsl:with-param name="items" select="../b:keyword"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- Names. The flat form has an element for each. -->

  <xsl:template match="b:author | b:authorlist | b:editor | b:editorlist | b:translator | *[b:person]" mode="field">
    <xsl:variable name="role" select="substring-before(concat(local-name(), 'list'), 'list')"/>
    <xsl:variable name="lists" select="../*[local-name() = $role or local-name() = concat($role, 'list')]"/>
    <xsl:variable name="of-the-book"
        select="$role = 'author' and (../b:chapter | ../b:chapterlist)[b:title][b:author | b:authorlist]"/>
    <xsl:if test="count(. | $lists[1]) = 1">
      <xsl:call-template name="names">
        <xsl:with-param name="name" select="concat(substring('book', 1 div $of-the-book), $role)"/>
        <xsl:with-param name="names"><xsl:apply-templates select="$lists" mode="person"/></xsl:with-param>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- For a pattern with a predicate, libxslt would count the siblings of each person. -->
  <xsl:template match="*" mode="person">
    <xsl:choose>
      <xsl:when test="not(*)"><xsl:call-template name="listed-names"/></xsl:when>
      <xsl:when test="not(b:last | b:first)"><xsl:apply-templates select="*" mode="person"/></xsl:when>
      <xsl:when test="@k:corporate">
        <xsl:call-template name="body">
          <xsl:with-param name="text" select="normalize-space(b:last)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="person">
          <xsl:with-param name="first"
              select="normalize-space(concat(b:first, b:initials[not(../b:first)], ' ', b:middle))"/>
          <xsl:with-param name="von" select="normalize-space(b:prelast)"/>
          <xsl:with-param name="last" select="normalize-space(b:last)"/>
          <xsl:with-param name="junior" select="normalize-space(b:lineage)"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Text is a list as BibTeX has it, in which semicolons may stand for "and". -->
  <xsl:template name="listed-names">
    <xsl:param name="text" select="normalize-space()"/>
    <xsl:variable name="separator">
      <xsl:choose><xsl:when test="contains($text, ';')">;</xsl:when><xsl:otherwise> and </xsl:otherwise></xsl:choose>
    </xsl:variable>
    <xsl:variable name="name" select="normalize-space(substring-before(concat($text, $separator), $separator))"/>
    <xsl:choose>
      <xsl:when test="contains($text, '{')"><name><xsl:value-of select="$text"/></name></xsl:when>
      <xsl:when test="$text">
        <xsl:choose>
          <xsl:when test="contains($name, ' and ')">
            <xsl:call-template name="listed-names"><xsl:with-param name="text" select="$name"/></xsl:call-template>
          </xsl:when>
          <xsl:otherwise>
            <xsl:call-template name="written-name"><xsl:with-param name="text" select="$name"/></xsl:call-template>
          </xsl:otherwise>
        </xsl:choose>
        <xsl:call-template name="listed-names">
          <xsl:with-param name="text" select="normalize-space(substring-after($text, $separator))"/>
        </xsl:call-template>
      </xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
